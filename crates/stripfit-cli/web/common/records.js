// The shapes of the server's JSON. In the exact ones, numbers are text, so that they keep every digit.

/**
 * @typedef {string | {setting: string, value: string | null}} Part
 * @typedef {object} Problem
 * @property {string} kind
 * @property {number | null} row
 * @property {string | null} among What the row counts, such as "item" or "stock".
 * @property {number | null} line
 * @property {string | null} setting
 * @property {string | null} value
 * @property {Part[]} parts The whole message.
 * @property {Part[]} reason The message without the row.
 */

/**
 * @typedef {{x: string, y: string, width: string, height: string}} ExactBox
 * @typedef {ExactBox & {rotated?: boolean, sheet?: string, done?: boolean}} ExactPlace
 * @typedef {ExactPlace & {item: string, id?: string, kept?: boolean}} ExactPlacement
 * @typedef {{sheets?: string[], sheet_starts?: string[], sheet_stock?: string[], made_cuts?: object[]}} KeptSheets
 * @typedef {KeptSheets & {placements: ExactPlacement[]}} Keep
 * @typedef {ExactBox[] | string[]} Defects
 * @typedef {{file?: string, page?: string, extra?: Record<string, string>, edges?: Record<string, string>}} Attachments
 * @typedef {{id: string, thickness: string, price?: string}} Tape
 * @typedef {{id?: string, width?: string, height?: string, length?: string, quantity?: string, material?: string}} Sized
 * @typedef {Sized & Attachments & {rotate?: boolean, value?: string, grain?: string, grain_implied?: boolean}} Item
 * @typedef {Sized & Attachments & {price?: string, defects?: Defects, grain?: string, grained?: boolean, trimmed?: boolean}} Stock
 * @typedef {{items: Item[], stock?: Stock[], defects?: Defects, keep?: Keep, [setting: string]: unknown}} JobFile
 * @typedef {Record<"width" | "price" | "spacing" | "side_margin" | "end_margin" | "max_length", string>} ExactRules
 * @typedef {Keep & Partial<ExactRules> & {unit?: string, currency?: string, job?: JobFile}} ExactLayout
 */

/**
 * @typedef {{title: string, samples: string[], role: string}} ListColumn
 * @typedef {{kind: string, first: number, last: number}} ListRows
 * @typedef {{kind: string, header: string | null, columns: ListColumn[], rows: ListRows[]}} ListTable
 * @typedef {{format: string, worksheets: string[], worksheet: string | null, tables: ListTable[]}} Plan
 * @typedef {object} Reading
 * @property {JobFile} job
 * @property {Part[][]} warning_parts
 * @property {boolean} is_whole_job
 * @property {Plan[]} plans
 * @property {string[]} rows The line or the row of each item.
 * @property {{list: string, index: string, cell: string, text: string, reason: Part[] | null}[]} cells The cells
 *   that are left to a picture or could not be read. The job has stand-ins for them.
 */

/**
 * @typedef {object} Field
 * @property {string} name
 * @property {"text" | "count" | "switch" | "lines" | "own"} kind The last is not written from the text of one field.
 * @property {boolean} has_lengths
 * @property {string} label
 * @property {string} help
 * @property {string} placeholder
 * @property {[string, string][]} choices
 * @property {string | null} section Where the page makes a field for it.
 * @property {string | null} supply
 * @property {"guillotine" | "auto_width" | "inches" | "banding" | null} needs
 * @typedef {{fields: Field[], picture_endings: string[], currency_pattern: string}} Form
 */

/**
 * @typedef {{x: number, y: number, width: number, height: number}} Box
 * @typedef {{kept?: boolean, done?: boolean}} Keeping
 * @typedef {Box & Keeping & {item: number, id: string | null, rotated: boolean, sheet?: number, length?: number}} Placement
 * @typedef {{sheet: number, direction: "across" | "along", position: number, from: number, to: number}} Cut
 * @typedef {{id?: string, width?: number, length?: number, price?: number, material?: string}} StockSize
 * @typedef {StockSize & {defects?: Box[], grain?: string, trimmed?: boolean}} StockUsed
 * @typedef {{id?: string, material?: string, file?: string, page?: number, grain?: string, stack?: string, edges?: Record<string, string>}} ItemPacked
 * @typedef {{items: ItemPacked[], stock?: StockUsed[], defects?: Box[], trim?: boolean, mirror?: boolean, guillotine?: boolean}} JobPacked
 * @typedef {{width: number, price?: number, height: number | null, lower_bound: number | null}} ComparedWidth
 * @typedef {object} Layout
 * @property {string} [unit]
 * @property {boolean} [fractions]
 * @property {number} [width]
 * @property {number} [spacing]
 * @property {number} [side_margin]
 * @property {number} [end_margin]
 * @property {number} [max_length]
 * @property {number} height
 * @property {number[]} [sheets]
 * @property {number[]} [sheet_starts]
 * @property {number[]} [sheet_stock]
 * @property {JobPacked} [job]
 * @property {number} [lower_bound]
 * @property {number} [area_bound]
 * @property {boolean} optimal
 * @property {Placement[]} placements
 * @property {Cut[]} [cuts]
 * @property {(Box & {sheet: number})[]} [offcuts]
 * @property {ComparedWidth[]} [compared_widths]
 * @typedef {object} Figures
 * @property {{id: string, title: string, lines: string[]}[]} entries
 * @property {string} verdict What a search that ends with this layout has shown.
 * @property {string} outlay The material that it takes, with its cost.
 * @property {[number, number]} score Less is better.
 * @typedef {{layout: Layout, text: string, figures: Figures}} Result A layout with its JSON, which has every digit.
 * @typedef {{sheet: number, number: number, part: Box, words: string}} CutStep
 */

/**
 * @typedef {Record<"seconds" | "width" | "height" | "lower_bound", number>} Measures
 * @typedef {Measures & {event: "progress", cost?: number, cost_bound?: number}} Progress
 * @typedef {{event: "started", id: string, warning_parts: Part[][]} | Progress
 *   | {event: "result", width_index: number | null, text: string, figures: Figures}
 *   | {event: "done", warnings: string[]} | {event: "failed", problems: Problem[]}} News
 */

/**
 * @typedef {{left_supporters: number[], bottom_supporters: number[]}} Supporters
 * @typedef {Box & Supporters & {number: number, item: number, id: string | null, set: string}} Step
 * @typedef {{number: number, span: [number, number], occupation: {value: number}}} Region
 * @typedef {{width: number, height: number, lower_bound: number, pieces: Step[], regions: Region[], unit?: string}} Analysis
 */

export {};
