//! The properties of a BOM that stays CycloneDX.

use anyhow::{Result, bail, ensure};
use fastrand::Rng;
use serde_json::{Value, json};
use spdx_io::{Bom, CycloneDxVersion, Format, Sbom, Writer};
use spdx_model::{Diagnostic, Diagnostics, Severity};
use spdx_validate::Validator;

pub(super) fn to_json(bom: &Bom) -> Result<Value> {
    let mut bytes = Vec::new();
    bom.write(&mut bytes)?;
    Ok(serde_json::from_slice(&bytes)?)
}

pub(super) fn from_json(json: &Value) -> Result<Sbom> {
    Ok(spdx_io::Reader::new().format(Format::CycloneDx).read_bytes(json.to_string())?.document)
}

/// Does `count` kinds of damage, each at any depth.
pub(super) fn damage(bom: &Bom, count: usize, rng: &mut Rng) -> Result<Sbom> {
    let odd = [
        json!(null),
        json!(""),
        json!("two words"),
        json!(-1.5),
        json!(true),
        json!([]),
        json!({}),
        json!(["a", "a"]),
    ];
    let mut json = to_json(bom)?;
    let kept = ["bomFormat", "specVersion"].map(|key| (key, json[key].clone()));
    for _ in 0..count {
        let mut value = &mut json;
        let mut depth = 0;
        while (depth == 0 || rng.usize(..4) > 0) && has_parts(value) {
            value = match value {
                Value::Array(items) => rng.choice(items.iter_mut()),
                Value::Object(members) => rng.choice(members.values_mut()),
                _ => None,
            }
            .ok_or_else(|| anyhow::anyhow!("a value has no parts"))?;
            depth += 1;
        }
        match (rng.usize(..3), &mut *value) {
            (0, Value::Array(items)) => items.extend(items.first().cloned()),
            (0, Value::Object(members)) => _ = members.insert("colour".into(), json!("red")),
            (1, Value::Object(members)) => {
                _ = rng.choice(members.keys().cloned()).map(|key| members.remove(&key))
            }
            (1, _) => *value = json!([value.take()]),
            _ => *value = odd[rng.usize(..odd.len())].clone(),
        }
    }
    for (key, value) in kept {
        json[key] = value;
    }
    from_json(&json)
}

fn has_parts(value: &Value) -> bool {
    value.as_array().is_some_and(|items| !items.is_empty())
        || value.as_object().is_some_and(|members| !members.is_empty())
}

fn errors(sbom: &Sbom) -> Vec<Diagnostic> {
    let Sbom::Bom(_) = sbom else { return Vec::new() };
    let findings = Validator::new().validate(sbom, Diagnostics::new());
    findings.into_iter().filter(|found| found.severity == Severity::Error).collect()
}

/// In its own version a BOM stays the same JSON, and if it is valid it is so in every version.
pub(crate) fn moves_soundly(bom: &Bom) -> Result<()> {
    let sbom = Sbom::from(bom.clone());
    let is_valid = errors(&sbom).is_empty();
    for version in CycloneDxVersion::all() {
        let text = Writer::new(Format::CycloneDx).cyclonedx_version(version).write_string(sbom.clone())?.text;
        if bom.version() == Some(version.as_str()) {
            ensure!(serde_json::from_str::<Value>(&text)? == to_json(bom)?, "in its own version it changes");
        }
        if let Some(error) = errors(&spdx_io::from_bytes(text)?.document).first().filter(|_| is_valid) {
            bail!("it is valid, and as CycloneDX {version} it is not: {error}");
        }
    }
    Ok(())
}

/// Damages `bom` in `count` ways, and returns how many made it invalid. A repair leaves only components without a name.
pub(crate) fn a_repair_leaves_only_what_needs_data(bom: &Bom, count: usize, rng: &mut Rng) -> Result<usize> {
    let mut invalid = 0;
    for _ in 0..count {
        let mut damaged = damage(bom, rng.usize(1..4), rng)?;
        if let Sbom::Bom(bom) = &damaged {
            moves_soundly(bom)?;
        }
        invalid += usize::from(!errors(&damaged).is_empty());
        spdx_edit::repair(&mut damaged);
        if let Some(error) = errors(&damaged).iter().find(|error| error.field != Some("name")) {
            bail!("a repair leaves {error}");
        }
    }
    Ok(invalid)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_damaged_bom_moves_soundly_and_is_repaired() {
        let input =
            spdx_io::Reader::new().read_path(crate::root().join("testdata/example.cdx.json")).unwrap();
        let Sbom::Bom(bom) = input.document else { unreachable!() };
        moves_soundly(&bom).unwrap();
        let count = std::env::var("DAMAGES").map_or(300, |count| count.parse().unwrap());
        assert!(
            a_repair_leaves_only_what_needs_data(&bom, count, &mut Rng::with_seed(1)).unwrap() > count / 2
        );
    }
}
