//! Verification codes: that of 1.0 hashes file names, and later ones do not.

use spdx_format::report::Report;
use spdx_model::{Document, VerificationCode, Version, codes};
use spdx_verify::{CodeRule, Manifest};

pub(crate) fn restate(document: &mut Document, target: Version, report: &mut Report) {
    let (from, to) = (CodeRule::of(document.version), CodeRule::of(target));
    let is_required = target <= Version::V2_0;
    if from == to && !is_required {
        return;
    }
    for (manifest, package) in Manifest::all_in(document).iter().zip(&mut document.packages) {
        let inputs = if manifest.files.is_empty() { None } else { manifest.code_inputs() };
        let computed = inputs.and_then(|inputs| Some((to.compute(&inputs).ok()?, inputs)));
        match (&mut package.verification_code, computed) {
            (None, Some((value, _))) if is_required => {
                package.verification_code = Some(VerificationCode::new(value));
                report.added("package", format!("SPDX {target} requires a verification code, so it is computed from the listed checksums"));
            }
            (None, _) => {}
            (Some(_), _) if from == to => {}
            (Some(code), Some((value, inputs))) if from.matching(&code.value, &inputs).is_some() => {
                if !value.eq_ignore_ascii_case(&code.value) {
                    code.value = value.into();
                    report.changed(
                        "package",
                        format!("the verification code is recomputed by the rule of SPDX {target}"),
                    );
                }
            }
            (Some(_), _) => {
                let message = format!(
                    "the verification code does not agree with the listed checksums, so it is kept, though SPDX {target} computes it in another way"
                );
                report.count(codes::CODE_KEPT, "package", 1, message);
            }
        }
    }
}
