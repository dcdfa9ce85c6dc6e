//! The rules in the descriptions of the classes, which neither the SHACL model nor the JSON schema has.

use spdx_model::{Algorithm, Checksum, Text};
use spdx_support::text::{any_byte, quote};
use spdx_v3::schema::Resolved;
use spdx_v3::word::relationship_type as kind;
use spdx_v3::{Node, class, individual, property};

use crate::codes;
use crate::findings::Findings;

/// The inherited properties that a class, with its subclasses, requires.
const REQUIRED: [(&str, &[&str]); 5] = [
    (class::SOFTWARE_FILE, &[property::NAME]),
    (class::SOFTWARE_PACKAGE, &[property::NAME]),
    (
        class::AI_AI_PACKAGE,
        &[
            property::RELEASE_TIME,
            property::SUPPLIED_BY,
            property::SOFTWARE_DOWNLOAD_LOCATION,
            property::SOFTWARE_PACKAGE_VERSION,
            property::SOFTWARE_PRIMARY_PURPOSE,
        ],
    ),
    (
        class::DATASET_DATASET_PACKAGE,
        &[
            property::BUILT_TIME,
            property::ORIGINATED_BY,
            property::RELEASE_TIME,
            property::SOFTWARE_DOWNLOAD_LOCATION,
            property::SOFTWARE_PRIMARY_PURPOSE,
        ],
    ),
    (class::SECURITY_EPSS_VULN_ASSESSMENT_RELATIONSHIP, &[property::SECURITY_PUBLISHED_TIME]),
];

/// The classes of relationship that have one type. The first that fits a node applies.
const FIXED_TYPES: [(&str, &str); 5] = [
    (class::SECURITY_VEX_AFFECTED_VULN_ASSESSMENT_RELATIONSHIP, kind::AFFECTS),
    (class::SECURITY_VEX_FIXED_VULN_ASSESSMENT_RELATIONSHIP, kind::FIXED_IN),
    (class::SECURITY_VEX_NOT_AFFECTED_VULN_ASSESSMENT_RELATIONSHIP, kind::DOES_NOT_AFFECT),
    (class::SECURITY_VEX_UNDER_INVESTIGATION_VULN_ASSESSMENT_RELATIONSHIP, kind::UNDER_INVESTIGATION_FOR),
    (class::SECURITY_VULN_ASSESSMENT_RELATIONSHIP, kind::HAS_ASSESSMENT_FOR),
];

/// The types of relationship whose `to` is of one class.
const TARGETS: [(&str, &str); 5] = [
    (kind::HAS_CONCLUDED_LICENSE, class::SIMPLELICENSING_ANY_LICENSE_INFO),
    (kind::HAS_DECLARED_LICENSE, class::SIMPLELICENSING_ANY_LICENSE_INFO),
    (kind::HAS_ASSOCIATED_VULNERABILITY, class::SECURITY_VULNERABILITY),
    (kind::FOUND_BY, class::AGENT),
    (kind::INVOKED_BY, class::AGENT),
];

fn report(node: Node<'_>, field: &'static str, message: String, findings: &mut Findings) {
    let class = node.schema().map_or("", |class| class.class.name);
    findings
        .add_named(codes::CLASS_RULE, field, message)
        .clause(class)
        .near(node.text(field))
        .at(node.position());
}

pub(super) fn check(node: Node<'_>, class: &'static Resolved, findings: &mut Findings) {
    match class.class.name {
        class::HASH | class::PACKAGE_VERIFICATION_CODE => digest(node, findings),
        class::POSITIVE_INTEGER_RANGE => range(node, findings),
        class::RELATIONSHIP => relationship(node, findings),
        _ if class.is_element => element(node, class, findings),
        _ => {}
    }
}

fn element(node: Node<'_>, class: &'static Resolved, findings: &mut Findings) {
    for (owner, properties) in REQUIRED.iter().filter(|(owner, _)| class.is_a(owner)) {
        for property in properties.iter().filter(|property| node.values(property).next().is_none()) {
            report(node, property, format!("`{owner}` requires `{property}`"), findings);
        }
    }
    if class.is_a(class::DATASET_DATASET_PACKAGE) && node.values(property::ORIGINATED_BY).count() > 1 {
        report(node, property::ORIGINATED_BY, "a dataset has one `originatedBy`".into(), findings);
    }
    if class.is_a(class::ELEMENT_COLLECTION) {
        collection(node, findings);
    }
    if class.is_a(class::RELATIONSHIP) {
        relationship(node, findings);
    }
    if class.is_a(class::SECURITY_VULN_ASSESSMENT_RELATIONSHIP) {
        assessment(node, findings);
    }
}

fn collection(node: Node<'_>, findings: &mut Findings) {
    if node.values(property::ELEMENT).next().is_some() && node.values(property::ROOT_ELEMENT).next().is_none()
    {
        report(
            node,
            property::ROOT_ELEMENT,
            "a collection that has elements needs a `rootElement`".into(),
            findings,
        );
    }
    for property in [property::ELEMENT, property::ROOT_ELEMENT] {
        if node.nodes(property).any(|member| member.is_a(class::SPDX_DOCUMENT)) {
            report(
                node,
                property,
                format!("an `SpdxDocument` cannot be the `{property}` of a collection"),
                findings,
            );
        }
    }
}

fn relationship(node: Node<'_>, findings: &mut Findings) {
    if node.values(property::TO).nth(1).is_some()
        && node.texts(property::TO).any(|id| id == individual::NONE_ELEMENT)
    {
        report(
            node,
            property::TO,
            "`NoneElement` says that there is none, so it stands alone".into(),
            findings,
        );
    }
    let Some(stated) = node.text(property::RELATIONSHIP_TYPE) else { return };
    if let Some((class, _)) = FIXED_TYPES.iter().find(|(_, kind)| stated == kind)
        && !node.is_a(class)
    {
        report(node, property::RELATIONSHIP_TYPE, format!("`{stated}` is only for `{class}`"), findings);
    }
}

/// Call it with each node that is a `to` of `link`.
pub(super) fn check_target(link: Node<'_>, target: Node<'_>, findings: &mut Findings) {
    let Some(stated) = link.text(property::RELATIONSHIP_TYPE) else { return };
    if let Some((_, class)) = TARGETS.iter().find(|(kind, _)| stated == kind)
        && let Some(actual) = target.schema()
        && !actual.is_a(class)
    {
        report(
            link,
            property::TO,
            format!("`{stated}` points at `{class}`, and this is `{}`", actual.class.name),
            findings,
        );
    }
}

fn assessment(node: Node<'_>, findings: &mut Findings) {
    if let Some((class, kind)) = FIXED_TYPES.iter().find(|(class, _)| node.is_a(class))
        && node.text(property::RELATIONSHIP_TYPE).is_some_and(|stated| stated != kind)
    {
        report(node, property::RELATIONSHIP_TYPE, format!("the type of `{class}` is `{kind}`"), findings);
    }
    if node.nodes(property::FROM).any(|from| !from.is_a(class::SECURITY_VULNERABILITY)) {
        report(node, property::FROM, "an assessment starts at a vulnerability".into(), findings);
    }
    for property in [property::SECURITY_PROBABILITY, property::SECURITY_PERCENTILE] {
        if node
            .texts(property)
            .any(|text| text.parse::<f64>().is_ok_and(|number| !(0.0..=1.0).contains(&number)))
        {
            report(node, property, format!("`{property}` is between 0 and 1"), findings);
        }
    }
    let has_reason = node
        .text(property::SECURITY_JUSTIFICATION_TYPE)
        .or(node.text(property::SECURITY_IMPACT_STATEMENT))
        .is_some();
    if node.is_a(class::SECURITY_VEX_NOT_AFFECTED_VULN_ASSESSMENT_RELATIONSHIP) && !has_reason {
        let message =
            "a statement that a product is not affected needs a justification or an impact statement";
        report(node, property::SECURITY_JUSTIFICATION_TYPE, message.into(), findings);
    }
}

fn range(node: Node<'_>, findings: &mut Findings) {
    let number = |property: &str| node.text(property)?.parse::<u128>().ok();
    if let Some(start) = number(property::BEGIN_INTEGER_RANGE)
        && let Some(end) = number(property::END_INTEGER_RANGE)
        && end < start
    {
        report(
            node,
            property::END_INTEGER_RANGE,
            format!("this range starts at {start} and ends at {end}"),
            findings,
        );
    }
}

fn digest(node: Node<'_>, findings: &mut Findings) {
    let (Some(algorithm), Some(value)) = (node.text(property::ALGORITHM), node.text(property::HASH_VALUE))
    else {
        return;
    };
    // The verification code of no files is `0`.
    if algorithm == "other" || value == "0" || is_usual_digest(algorithm, value) {
        return;
    }
    if let Err(error) = Checksum::new(Algorithm::from(algorithm.clone()), value).check() {
        report(node, property::HASH_VALUE, format!("{} is not a digest: {error}", quote(value)), findings);
    }
}

/// Nearly every digest is one of these two, and finding any other algorithm by its name is slow.
fn is_usual_digest(algorithm: &str, value: &Text) -> bool {
    matches!((algorithm, value.len()), ("sha1", 40) | ("sha256", 64))
        && !any_byte(value.as_bytes(), |byte| !byte.is_ascii_hexdigit())
}
