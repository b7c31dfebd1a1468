// The table of settings, as the packer has it.

import * as api from "./api.js";

export const { fields, picture_endings: pictureEndings, currency_pattern: currencyPattern } = await api.form();

/** @param {string} name */
export const fieldNamed = (name) => fields.find((field) => field.name === name);
