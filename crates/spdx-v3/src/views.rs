//! Typed access to the classes that most programs reach for.

use spdx_model::Text;

use crate::{Graph, Node, property, word};

/// Declares a view of a node, and an accessor for each of its properties that is text.
macro_rules! view {
    ($(#[$doc:meta])* $name:ident = $class:literal, { $($one:ident: $single:literal,)* }, [$($many:ident: $list:literal,)*]) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug)]
        pub struct $name<'g>(Node<'g>);

        impl<'g> $name<'g> {
            #[doc = concat!("The view of `node`, if it is a `", $class, "`.")]
            pub fn new(node: Node<'g>) -> Option<Self> {
                node.is_a($class).then_some(Self(node))
            }

            /// The node, with all its other properties.
            pub fn node(self) -> Node<'g> {
                self.0
            }

            /// Its id.
            pub fn id(self) -> Option<&'g Text> {
                self.0.id()
            }

            $(#[doc = concat!("Its `", $single, "`.")]
            pub fn $one(self) -> Option<&'g Text> {
                self.0.text($single)
            })*

            $(#[doc = concat!("Each of its `", $list, "` values.")]
            pub fn $many(self) -> impl Iterator<Item = &'g Text> {
                self.0.texts($list)
            })*
        }
    };
}

view! {
    /// The element that stands for a whole serialized document.
    SpdxDocument = "SpdxDocument", { name: "name", comment: "comment", }, [root_elements: "rootElement", profiles: "profileConformance",]
}

view! {
    /// A package. AI and dataset packages are packages too.
    Package = "software_Package", {
        name: "name",
        version: "software_packageVersion",
        download_location: "software_downloadLocation",
        homepage: "software_homePage",
        copyright_text: "software_copyrightText",
        primary_purpose: "software_primaryPurpose",
    }, []
}

view! {
    /// A file.
    File = "software_File", { name: "name", content_type: "contentType", copyright_text: "software_copyrightText", }, []
}

view! {
    /// A statement of the form `from kind to`, with one or more `to`.
    Relationship = "Relationship", { from: "from", kind: "relationshipType", scope: "scope", comment: "comment", }, [to: "to",]
}

view! {
    /// A person, an organization or a software agent.
    Agent = "Agent", { name: "name", }, []
}

view! {
    /// A digest.
    Hash = "Hash", { algorithm: "algorithm", value: "hashValue", comment: "comment", }, []
}

view! {
    /// One digest over all the files of a package.
    PackageVerificationCode = "PackageVerificationCode",
    { algorithm: "algorithm", value: "hashValue", comment: "comment", },
    [excluded_files: "packageVerificationCodeExcludedFile",]
}

view! {
    /// A licence: an expression, a text, a listed licence, or a set of them.
    License = "simplelicensing_AnyLicenseInfo", { name: "name", expression: "simplelicensing_licenseExpression", }, []
}

view! {
    /// A remark on an element.
    Annotation = "Annotation", { subject: "subject", kind: "annotationType", statement: "statement", }, []
}

view! {
    /// A weakness of software, such as a CVE.
    Vulnerability = "security_Vulnerability",
    { name: "name", summary: "summary", description: "description", published: "security_publishedTime", }, []
}

/// The relationships of type `kind` that start at `node`. It searches the whole graph.
fn targets<'g>(node: Node<'g>, kind: &'static str) -> impl Iterator<Item = Node<'g>> {
    let links = node
        .graph()
        .relationships()
        .filter(move |link| link.from() == node.id() && link.kind().is_some_and(|stated| stated == kind));
    links.flat_map(|link| link.node().nodes(property::TO))
}

impl<'g> License<'g> {
    /// The text of the licence, if it has one of its own.
    pub fn text(self) -> Option<&'g Text> {
        self.0.text(property::SIMPLELICENSING_LICENSE_TEXT)
    }
}

impl<'g> Vulnerability<'g> {
    /// Its CVE id, from its external identifiers.
    pub fn cve(self) -> Option<&'g Text> {
        identifier(self.0, word::external_identifier_type::CVE)
    }

    /// What a VEX statement says that it affects. This searches the whole graph.
    pub fn affected(self) -> impl Iterator<Item = Node<'g>> {
        targets(self.0, word::relationship_type::AFFECTS)
    }
}

fn identifier<'g>(node: Node<'g>, kind: &str) -> Option<&'g Text> {
    let is_of_kind =
        |node: &Node<'g>| node.text("externalIdentifierType").is_some_and(|stated| stated == kind);
    node.nodes("externalIdentifier").find(is_of_kind)?.text("identifier")
}

impl<'g> Package<'g> {
    /// Its package URL, from `software_packageUrl` or from its external identifiers.
    pub fn purl(self) -> Option<&'g Text> {
        self.0.text("software_packageUrl").or_else(|| identifier(self.0, "packageUrl"))
    }

    /// The licences that its own authors state, as far as the graph has nodes for them. This searches the whole graph.
    pub fn declared_licenses(self) -> impl Iterator<Item = License<'g>> {
        targets(self.0, word::relationship_type::HAS_DECLARED_LICENSE).filter_map(License::new)
    }

    /// As [`Self::declared_licenses`], for those that the author of the document concludes.
    pub fn concluded_licenses(self) -> impl Iterator<Item = License<'g>> {
        targets(self.0, word::relationship_type::HAS_CONCLUDED_LICENSE).filter_map(License::new)
    }

    /// Who distributes it.
    pub fn supplier(self) -> Option<Agent<'g>> {
        self.0.nodes("suppliedBy").find_map(Agent::new)
    }

    /// Its digests.
    pub fn hashes(self) -> impl Iterator<Item = Hash<'g>> {
        self.0.nodes("verifiedUsing").filter_map(Hash::new)
    }

    /// Its verification codes.
    pub fn verification_codes(self) -> impl Iterator<Item = PackageVerificationCode<'g>> {
        self.0.nodes("verifiedUsing").filter_map(PackageVerificationCode::new)
    }
}

impl<'g> File<'g> {
    /// Its digests.
    pub fn hashes(self) -> impl Iterator<Item = Hash<'g>> {
        self.0.nodes("verifiedUsing").filter_map(Hash::new)
    }
}

impl<'g> Agent<'g> {
    /// Its e-mail address, from its external identifiers.
    pub fn email(self) -> Option<&'g Text> {
        identifier(self.0, "email")
    }
}

impl Graph {
    /// The first `SpdxDocument`. A graph need not have one.
    pub fn document(&self) -> Option<SpdxDocument<'_>> {
        self.nodes().find_map(SpdxDocument::new)
    }

    /// The IRI that an `ExternalMap` imports. It is a literal, so a prefix in it stays as written and is expanded here.
    pub fn imported_iri(&self, map: Node<'_>) -> Option<Text> {
        let written = map.text(property::EXTERNAL_SPDX_ID)?;
        Some(
            self.context
                .expand_prefix(written)
                .map_or_else(|| written.clone(), |iri| written.replaced_by(iri)),
        )
    }

    /// The packages.
    pub fn packages(&self) -> impl Iterator<Item = Package<'_>> {
        self.nodes().filter_map(Package::new)
    }

    /// The files.
    pub fn files(&self) -> impl Iterator<Item = File<'_>> {
        self.nodes().filter_map(File::new)
    }

    /// The relationships, of every subclass.
    pub fn relationships(&self) -> impl Iterator<Item = Relationship<'_>> {
        self.nodes().filter_map(Relationship::new)
    }

    /// The licences, of every class.
    pub fn licenses(&self) -> impl Iterator<Item = License<'_>> {
        self.nodes().filter_map(License::new)
    }

    /// The annotations.
    pub fn annotations(&self) -> impl Iterator<Item = Annotation<'_>> {
        self.nodes().filter_map(Annotation::new)
    }

    /// The vulnerabilities.
    pub fn vulnerabilities(&self) -> impl Iterator<Item = Vulnerability<'_>> {
        self.nodes().filter_map(Vulnerability::new)
    }

    /// The people, organizations and software agents.
    pub fn agents(&self) -> impl Iterator<Item = Agent<'_>> {
        self.nodes().filter_map(Agent::new)
    }
}
