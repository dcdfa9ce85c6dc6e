//! What a notice says of one package.

use spdx_license_text::Listed;
use spdx_model::{Keyword, Text};
use spdx_support::HashSet;

/// What marks a gap in the notice itself.
pub(super) const NOT_STATED: &str = "[not stated]";

/// Texts in the order in which they came, each once.
#[derive(Clone, Debug, Default)]
pub(super) struct Distinct {
    pub(super) texts: Vec<Text>,
    /// Filled only when there are many.
    seen: HashSet<Text>,
}

impl Distinct {
    const FEW: usize = 8;

    pub(super) fn has(&self, text: &Text) -> bool {
        if self.texts.len() <= Self::FEW { self.texts.contains(text) } else { self.seen.contains(text) }
    }

    /// False if it was there already.
    pub(super) fn add(&mut self, text: &Text) -> bool {
        if self.has(text) {
            return false;
        }
        self.texts.push(text.clone());
        if self.texts.len() > Self::FEW {
            self.seen.extend(self.texts[self.seen.len()..].iter().cloned());
        }
        true
    }
}

/// What one id of an expression needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Need {
    Listed(Listed),
    /// The place of its section.
    Custom(usize),
    /// It is NOASSERTION.
    Unknown,
}

/// How a licence comes to stand with a package.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    /// The concluded licence, or else the declared one.
    Applies,
    /// It is concluded for some of its files.
    OfFiles,
    /// A scanner found it, and nobody has concluded otherwise.
    Found,
    /// Its authors state it, and another is concluded.
    Declared,
    /// A scanner found it where another is concluded.
    Overruled,
}

impl Role {
    const ALL: [Self; 5] = [Self::Applies, Self::OfFiles, Self::Found, Self::Declared, Self::Overruled];

    /// Whether the notice is incomplete without the text of such a licence.
    pub(super) fn needs_text(self) -> bool {
        matches!(self, Self::Applies | Self::OfFiles | Self::Found)
    }

    fn label(self) -> &'static str {
        match self {
            Self::Applies => "Licence",
            Self::OfFiles => "Licence of some files",
            Self::Found => "Found by a scanner",
            Self::Declared => "Declared by its authors",
            Self::Overruled => "Found, and not concluded",
        }
    }
}

/// One package of a notice, from however many inputs.
#[derive(Clone, Debug, Default)]
pub(super) struct Entry {
    pub(super) name: Text,
    pub(super) version: Option<Text>,
    pub(super) purl: Option<Text>,
    /// The expressions in each [`Role`].
    pub(super) licenses: [Distinct; 5],
    pub(super) needs: Vec<(Need, Role)>,
    /// The texts that an input attaches to listed licences, each after the id of that.
    pub(super) attached: Vec<(Text, Text)>,
    pub(super) license_urls: Distinct,
    /// The paths of its own licence files.
    pub(super) license_files: Distinct,
    pub(super) copyrights: Distinct,
    pub(super) copyrights_found: Distinct,
    /// Whether an input says that it has no copyright.
    pub(super) has_no_copyright: bool,
    pub(super) attributions: Distinct,
    pub(super) downloads: Distinct,
    /// The document that describes it, if that is not among the inputs.
    pub(super) missing_document: Option<Text>,
    /// The places among the sections of its texts.
    pub(super) sections: Vec<usize>,
    /// The first input that has it, and its id there.
    pub(super) input: usize,
    pub(super) id: Text,
}

/// One thing that a notice says of a package.
pub(super) struct Fact<'e> {
    pub(super) label: &'static str,
    pub(super) value: &'e str,
    pub(super) kind: FactKind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum FactKind {
    License,
    /// A copyright statement, which needs no label to be understood.
    Copyright,
    Other,
}

impl Entry {
    pub(super) fn title(&self) -> String {
        Vec::from_iter([Some(self.name.as_str()), self.version.as_deref()].into_iter().flatten()).join(" ")
    }

    /// Whether nothing tells its licence, or an expression has NOASSERTION in it.
    pub(super) fn lacks_license(&self) -> bool {
        let mut binding = self.needs.iter().filter(|(_, role)| role.needs_text()).peekable();
        (binding.peek().is_none() && self.license_files.texts.is_empty())
            || binding.any(|(need, _)| *need == Need::Unknown)
    }

    pub(super) fn lacks_copyright(&self) -> bool {
        self.copyrights.texts.is_empty() && self.copyrights_found.texts.is_empty() && !self.has_no_copyright
    }

    pub(super) fn facts(&self) -> Vec<Fact<'_>> {
        let other = |label, value| Fact { label, value, kind: FactKind::Other };
        if let Some(document) = &self.missing_document {
            return vec![other("Licence and copyright", NOT_STATED), other("Described in", document)];
        }
        let mut facts = Vec::new();
        for (place, role) in Role::ALL.into_iter().enumerate() {
            let is_new = |text: &&Text| !self.licenses[..place].iter().any(|earlier| earlier.has(text));
            let new = self.licenses[place].texts.iter().filter(is_new);
            facts.extend(new.map(|value| Fact { label: role.label(), value, kind: FactKind::License }));
        }
        if self.lacks_license() && self.licenses[Role::Applies as usize].texts.is_empty() {
            facts.insert(0, other("Licence", NOT_STATED));
        }
        let lists = [
            ("Licence file", &self.license_files),
            ("Licence at", &self.license_urls),
            ("Source", &self.downloads),
        ];
        for (label, list) in lists {
            facts.extend(list.texts.iter().map(|value| other(label, value)));
        }
        facts.extend(self.purl.iter().map(|value| other("Package URL", value)));
        facts.extend(self.lacks_copyright().then(|| other("Copyright", NOT_STATED)));
        facts.extend(self.copyrights.texts.iter().map(|value| Fact {
            label: "Copyright",
            value,
            kind: FactKind::Copyright,
        }));
        let found = self.copyrights_found.texts.iter().filter(|text| !self.copyrights.has(text));
        facts.extend(found.map(|value| other("Found by a scanner", value)));
        facts
    }
}

impl Fact<'_> {
    /// What follows the value.
    pub(super) fn remark(&self) -> &'static str {
        match self.kind {
            FactKind::License if self.value.contains(Keyword::NoAssertion.as_str()) => {
                " [one licence is not stated]"
            }
            FactKind::License if self.value.contains(" OR ") => " (OR is a choice of licences)",
            _ => "",
        }
    }
}
