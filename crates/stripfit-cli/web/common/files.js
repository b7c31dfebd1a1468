// The files that the work refers to. They stay for the whole visit, since Undo may want any of them back.

/** @type {Map<string, Blob>} Pictures by their ids, and lists by their keys. */
export const files = new Map();

/** @param {Blob} file The browser cannot read a file again once it has changed on the disk. */
export const copyOf = async (file) => new Blob([await file.arrayBuffer()]);
