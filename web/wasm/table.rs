//! A listing that is searched and sorted, and shown a page at a time.

use serde::Deserialize;
use serde_json::{Value, json};
use spdx_ops::list::{ListKind, Listing};
use spdx_ops::versions::{self, PackageVersion};
use spdx_ops::{Cell, ListOptions, Sbom};
use wasm_bindgen::JsError;

/// Which rows are shown, and in which order.
#[derive(Clone, Default, Deserialize, PartialEq)]
pub(crate) struct Query {
    pub(crate) kind: String,
    search: String,
    /// An id, or nothing.
    license: String,
    /// `yes`, `no` or nothing.
    ships: String,
    /// The number of the column to sort by.
    sort: Option<usize>,
    descending: bool,
}

/// The usual columns of one kind of element.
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

/// A key by which `part9` comes before `part10`.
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

impl Query {
    fn list(&self, sbom: &Sbom) -> Result<Listing, JsError> {
        let mut options = ListOptions::default();
        options.kind = self.kind.parse::<ListKind>()?;
        if !self.ships.is_empty() {
            options.conditions.push(format!("ships={}", self.ships).parse()?);
        }
        options.license = Some(self.license.clone()).filter(|id| !id.is_empty());
        Ok(spdx_ops::list(&[("", sbom)], &options)?)
    }
}

impl Table {
    /// The table for `query`. What `earlier` has of it is not made again.
    pub(crate) fn new(earlier: Option<Self>, sbom: &Sbom, query: Query) -> Result<Self, JsError> {
        let filters = |query: &Query| [query.kind.clone(), query.license.clone(), query.ships.clone()];
        let listing = match earlier {
            Some(earlier) if earlier.query == query => return Ok(earlier),
            Some(earlier) if filters(&earlier.query) == filters(&query) => earlier.listing,
            _ => query.list(sbom)?,
        };
        let (search, rows) = (query.search.trim().to_lowercase(), &listing.rows);
        let is_found = |row: &usize| {
            search.is_empty() || rows[*row].iter().any(|cell| text(cell).to_lowercase().contains(&search))
        };
        let mut order: Vec<usize> = (0..rows.len()).filter(is_found).collect();
        let place_of = |name: &str| listing.columns.iter().position(|column| column == name);
        match query.sort.filter(|column| *column < listing.columns.len()) {
            Some(column) if Some(column) == place_of("version") => versions::sort(&mut order, |&row| {
                let purl = place_of("purl").map(|purl| text(&rows[row][purl]));
                PackageVersion::new(Some(&text(&rows[row][column])), purl.as_deref())
            }),
            Some(column) => order.sort_by_cached_key(|&row| natural(&rows[row][column])),
            None => {}
        }
        if query.descending {
            order.reverse();
        }
        Ok(Self { query, listing, order })
    }

    pub(crate) fn window(&self, start: usize, count: usize) -> Value {
        let row = |&row: &usize| {
            let cells = Vec::from_iter(self.listing.rows[row].iter().map(text));
            json!({ "element": self.listing.elements[row].number(), "cells": cells })
        };
        let rows: Vec<Value> = self.order.iter().skip(start).take(count).map(row).collect();
        json!({ "columns": self.listing.columns, "total": self.order.len(), "rows": rows })
    }

    /// The rows as they are shown.
    pub(crate) fn shown(&self) -> Listing {
        let mut listing = self.listing.clone();
        listing.rows = self.order.iter().map(|&row| self.listing.rows[row].clone()).collect();
        listing
    }
}
