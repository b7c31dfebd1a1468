//! Tests of reading and writing, through the public API.

#[path = "../common/mod.rs"]
mod common;

mod banding;
mod bars;
mod bins;
mod code_pages;
mod columns;
mod defects;
mod doubts;
mod exports;
mod extra;
mod fences;
mod frozen;
mod grain;
mod guillotine;
mod hints;
mod keep;
mod materials;
mod numbers;
mod order;
#[cfg(feature = "artwork")]
mod pictures;
mod prices;
mod rack;
mod research;
mod robustness;
mod saw_rules;
mod sections;
mod settings;
mod several;
mod stock;
mod stock_advice;
mod stock_json;
mod support;
mod tables;
mod too_wide;
mod typed;
#[cfg(feature = "workbooks")]
mod workbooks;
