//! `spdx check-licenses`

use std::path::PathBuf;

use clap::Args;
use spdx_model::Diagnostics;
use spdx_ops::CheckLicensesOptions;
use spdx_ops::check_licenses::Policy;
use spdx_ops::list::Condition;

use crate::input::{Unreadable, name_of};
use crate::session::{Session, Status};

/// Check that the licences of all that ships are acceptable
///
/// A package passes if some choice among its ORs is wholly acceptable. A licence that is concluded for one of its
/// files counts too. PATTERN is an id, with any + and WITH, or a glob.
#[derive(Args)]
#[command(after_help = "\
Examples:
  spdx check-licenses sbom.json --deny 'GPL-*' --deny 'AGPL-*'
  spdx check-licenses sboms/ --policy licenses.toml --sarif

Exit status:
  0  all pass
  1  one does not, or its licence is not known
  2  an input could not be read, the policy is wrong, or there is nothing to judge")]
pub(crate) struct CheckLicenses {
    /// Documents, folders of them, or tar or zip archives; - is standard input
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    /// Accept this licence, and only those that are named so; it may repeat
    #[arg(long, value_name = "PATTERN", value_delimiter = ',')]
    allow: Vec<String>,
    /// Never accept this licence; it may repeat
    #[arg(long, value_name = "PATTERN", value_delimiter = ',')]
    deny: Vec<String>,
    /// Accept a licence that is missing or not known
    #[arg(long)]
    allow_unknown: bool,
    /// Take these lists, and exceptions for single packages, from a file in TOML
    #[arg(long, value_name = "FILE")]
    policy: Option<PathBuf>,
    /// Judge only the packages that match; all must hold
    #[arg(long = "where", value_name = "CONDITION")]
    conditions: Vec<Condition>,
    /// Print every finding as JSON
    #[arg(long)]
    json: bool,
    /// Print every finding as SARIF, for code scanning
    #[arg(long, conflicts_with = "json")]
    sarif: bool,
}

impl CheckLicenses {
    pub(crate) fn run(&self, session: &Session) -> anyhow::Result<Status> {
        let mut options = CheckLicensesOptions::default();
        if let Some(path) = &self.policy {
            let policy = session.load_bytes(path).and_then(Policy::read);
            options.policy = policy.map_err(|error| Unreadable { name: name_of(path), error })?;
        }
        options.policy.allow.extend_from_slice(&self.allow);
        options.policy.deny.extend_from_slice(&self.deny);
        options.policy.allow_unknown |= self.allow_unknown;
        options.conditions = self.conditions.clone();
        // A wrong id or column is refused before anything is read.
        spdx_ops::check_licenses(&[], &options)?;

        let named = session.read_all_showing(&self.inputs, |_| Diagnostics::new())?.0;
        let inputs: Vec<_> = named.iter().map(|(name, input)| (name.as_str(), *input)).collect();
        let check = session.progress().spin("judging", || spdx_ops::check_licenses(&inputs, &options))?;
        if self.json {
            session.print_json(&check.report)?;
        } else if self.sarif {
            session.print_json(&check.report.to_sarif(&std::env::current_dir().unwrap_or_default()))?;
        } else {
            session.print(&check.render(&session.layout()))?;
        }
        Ok(if check.report.valid { Status::Done } else { Status::No })
    }
}
