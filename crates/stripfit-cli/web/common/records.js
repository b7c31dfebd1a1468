// The shapes of the server's JSON. In the exact ones, numbers are text, so that they keep every digit.

/**
 * @typedef {string | {setting: string, value: string | null}} Part
 * @typedef {object} Problem
 * @property {string} kind
 * @property {number | null} row
 * @property {number | null} line
 * @property {string | null} setting
 * @property {string | null} value
 * @property {Part[]} parts The whole message.
 * @property {Part[]} reason The same without the row.
 */

/**
 * @typedef {{x: string, y: string, width: string, height: string}} ExactBox
 * @typedef {ExactBox & {rotated?: boolean, sheet?: string, done?: boolean}} ExactPlace
 * @typedef {ExactPlace & {item: string, kept?: boolean}} ExactPlacement
 * @typedef {{sheets?: string[], sheet_starts?: string[], sheet_stock?: string[], made_cuts?: object[]}} KeptSheets
 * @typedef {KeptSheets & {placements: ExactPlacement[]}} Keep
 * @typedef {{file?: string, page?: string, extra?: Record<string, string>}} Attachments
 * @typedef {{id?: string, width: string, height: string, quantity?: string, material?: string}} Sized
 * @typedef {Sized & Attachments & {rotate?: boolean, value?: string, grain?: string, grain_implied?: boolean}} Item
 * @typedef {Sized & {price?: string, defects?: ExactBox[], grain?: string, grained?: boolean}} Stock
 * @typedef {{items: Item[], stock?: Stock[], defects?: ExactBox[], keep?: Keep, [setting: string]: unknown}} JobFile
 * @typedef {Record<"width" | "price" | "spacing" | "side_margin" | "end_margin" | "max_length", string>} ExactRules
 * @typedef {Keep & Partial<ExactRules> & {unit?: string, currency?: string, job?: JobFile}} ExactLayout
 */

/**
 * @typedef {{title: string, samples: string[], role: string}} ListColumn
 * @typedef {{kind: string, first: number, last: number}} ListRows
 * @typedef {{kind: string, columns: ListColumn[], rows: ListRows[]}} ListTable
 * @typedef {{format: string, worksheets: string[], worksheet: string | null, tables: ListTable[]}} Plan
 * @typedef {object} Reading
 * @property {JobFile} job
 * @property {string} description
 * @property {Part[][]} warning_parts
 * @property {boolean} is_whole_job
 * @property {Plan[]} plans
 */

/**
 * @typedef {{x: number, y: number, width: number, height: number}} Box
 * @typedef {{kept?: boolean, done?: boolean}} Keeping
 * @typedef {Box & Keeping & {item: number, id: string | null, rotated: boolean, sheet?: number}} Placement
 * @typedef {{sheet: number, direction: "across" | "along", position: number, from: number, to: number}} Cut
 * @typedef {{id?: string, width: number, height: number, price?: number, material?: string}} StockSize
 * @typedef {StockSize & {defects?: Box[], grain?: string}} StockUsed
 * @typedef {{id?: string, material?: string, file?: string, page?: number, grain?: string}} ItemPacked
 * @typedef {{items: ItemPacked[], stock?: StockUsed[], defects?: Box[], trim?: boolean, mirror?: boolean}} JobPacked
 * @typedef {{width: number, price?: number, height: number | null, lower_bound: number | null}} ComparedWidth
 * @typedef {object} Layout
 * @property {string} [unit]
 * @property {string} [currency]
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
 * @property {number[][]} [patterns]
 * @property {JobPacked} [job]
 * @property {number} [lower_bound]
 * @property {number} [area_bound]
 * @property {number} [cost_bound]
 * @property {boolean} optimal
 * @property {number} gap
 * @property {number} utilization
 * @property {number} [price]
 * @property {number} [cost]
 * @property {Placement[]} placements
 * @property {Cut[]} [cuts]
 * @property {(Box & {sheet: number})[]} [offcuts]
 * @property {{item: number, quantity: number}[]} [unplaced]
 * @property {ComparedWidth[]} [compared_widths]
 * @typedef {{layout: Layout, text: string}} Result A layout with its JSON, which has every digit.
 */

/**
 * @typedef {Record<"seconds" | "width" | "height" | "lower_bound", number>} Figures
 * @typedef {Figures & {event: "progress", cost?: number, cost_bound?: number}} Progress
 * @typedef {{event: "started", id: string, warning_parts: Part[][]} | Progress
 *   | {event: "width", index: number, layout: string} | {event: "done", warnings: string[]}
 *   | {event: "failed", problems: Problem[]} | (Layout & {event?: undefined})} News
 */

/**
 * @typedef {{left_supporters: number[], bottom_supporters: number[]}} Supporters
 * @typedef {Box & Supporters & {number: number, item: number, id: string | null, set: string}} Step
 * @typedef {{number: number, span: [number, number], occupation: {value: number}}} Region
 * @typedef {{width: number, height: number, lower_bound: number, pieces: Step[], regions: Region[]}} Analysis
 */

export {};
