//! A listing that is searched and sorted, and shown a screen at a time.

use serde::Deserialize;
use serde_json::{Value, json};
use spdx_ops::list::{ListKind, Listing};
use spdx_ops::{Cell, ListOptions, Sbom};
use wasm_bindgen::JsError;

/// Which rows are shown, and in which order.
#[derive(Clone, Default, Deserialize, PartialEq)]
pub(crate) struct Query {
    kind: String,
    search: String,
    /// The number of the column to sort by.
    sort: Option<usize>,
    descending: bool,
}

/// The usual columns, and then the id.
pub(crate) struct Table {
    query: Query,
    listing: Listing,
    order: Vec<usize>,
}

fn text(cell: &Cell) -> String {
    match cell {
        Cell::Text(text) => text.to_string(),
        Cell::List(texts) => texts.join(", "),
        _ => String::new(),
    }
}

/// A key by which 1.9 comes before 1.10.
fn natural(cell: &Cell) -> Vec<u8> {
    let lower = text(cell).to_lowercase();
    let mut key = Vec::with_capacity(lower.len() + 8);
    for run in lower.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()) {
        if run[0].is_ascii_digit() {
            key.extend([b'0', run.len().min(255) as u8]);
        }
        key.extend(run);
    }
    key
}

impl Table {
    /// The table for `query`. What `earlier` has of it is not made again.
    pub(crate) fn new(earlier: Option<Self>, sbom: &Sbom, query: Query) -> Result<Self, JsError> {
        let listing = match earlier {
            Some(earlier) if earlier.query == query => return Ok(earlier),
            Some(earlier) if earlier.query.kind == query.kind => earlier.listing,
            _ => {
                let mut options = ListOptions::default();
                options.kind = query.kind.parse::<ListKind>()?;
                options.columns = spdx_ops::list(&[], &options)?.columns;
                options.columns.push("id".into());
                spdx_ops::list(&[("", sbom)], &options)?
            }
        };
        let (search, rows) = (query.search.trim().to_lowercase(), &listing.rows);
        let is_found = |row: &usize| {
            search.is_empty() || rows[*row].iter().any(|cell| text(cell).to_lowercase().contains(&search))
        };
        let mut order: Vec<usize> = (0..rows.len()).filter(is_found).collect();
        if let Some(column) = query.sort.filter(|column| *column < listing.columns.len()) {
            order.sort_by_cached_key(|&row| natural(&rows[row][column]));
        }
        if query.descending {
            order.reverse();
        }
        Ok(Self { query, listing, order })
    }

    pub(crate) fn window(&self, start: usize, count: usize) -> Value {
        let shown = self.listing.columns.len() - 1;
        let row = |&row: &usize| {
            let cells = &self.listing.rows[row];
            json!({ "id": text(&cells[shown]), "cells": Vec::from_iter(cells[..shown].iter().map(text)) })
        };
        let rows: Vec<Value> = self.order.iter().skip(start).take(count).map(row).collect();
        json!({ "columns": self.listing.columns[..shown], "total": self.order.len(), "rows": rows })
    }

    /// The rows as they are shown.
    pub(crate) fn shown(&self) -> Listing {
        let (mut listing, shown) = (self.listing.clone(), self.listing.columns.len() - 1);
        listing.columns.truncate(shown);
        listing.rows = self.order.iter().map(|&row| self.listing.rows[row][..shown].to_vec()).collect();
        listing
    }
}
