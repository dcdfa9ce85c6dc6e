//! Annotations and external documents as the values of properties, in the JSON of the official .NET library.

use serde_json::{Value, json};
use spdx_model::{Algorithm, Annotation, AnnotationType, ExternalDocumentRef, SpdxId};

/// That library writes an enum as its place in these lists.
static ANNOTATION_TYPES: [AnnotationType; 2] = [AnnotationType::Other, AnnotationType::Review];
static ALGORITHMS: [Algorithm; 2] = [Algorithm::Sha256, Algorithm::Sha1];

fn word<T: PartialEq + std::fmt::Display>(known: &[T], value: &T) -> Value {
    known.iter().position(|word| word == value).map_or_else(|| value.to_string().into(), Value::from)
}

fn of_word<T: Clone + for<'a> From<&'a str>>(known: &[T], value: &Value) -> Option<T> {
    match value.as_u64() {
        Some(place) => known.get(place as usize).cloned(),
        None => Some(value.as_str()?.into()),
    }
}

/// The value of the property that stands for `annotation`.
pub fn write_annotation(annotation: &Annotation) -> String {
    let kind = annotation.kind.as_ref().map(|kind| word(&ANNOTATION_TYPES, kind));
    json!({
        "AnnotationDate": annotation.date.as_deref(),
        "AnnotationType": kind,
        "Annotator": annotation.annotator.as_deref(),
        "Comment": annotation.comment.as_deref(),
    })
    .to_string()
}

/// The annotation on `target` that the value of a property stands for, if it is a valid one and nothing more.
pub fn read_annotation(text: &str, target: &SpdxId) -> Option<Annotation> {
    let json: Value = serde_json::from_str(text).ok()?;
    let date = spdx_values::time::restate(json["AnnotationDate"].as_str()?)?.time;
    let mut annotation = Annotation::new(
        target,
        json["Annotator"].as_str()?,
        date,
        json["Comment"].as_str().filter(|comment| !comment.is_empty())?,
    );
    annotation.kind =
        Some(of_word(&ANNOTATION_TYPES, &json["AnnotationType"]).filter(|kind| kind.term().is_some())?);
    annotation.annotator.as_ref()?.check().ok()?;
    (json.as_object()?.len() == 4).then_some(annotation)
}

pub(crate) fn write_document(other: &ExternalDocumentRef) -> String {
    let checksum = other.checksum.as_ref().map(
        |sum| json!({"Algorithm": word(&ALGORITHMS, sum.algorithm()), "ChecksumValue": sum.value().as_str()}),
    );
    json!({"Checksum": checksum, "ExternalDocumentId": other.id.as_str(), "SpdxDocument": other.namespace.as_deref()}).to_string()
}

/// `None` unless it is a valid declaration, and nothing more.
pub(crate) fn read_document(text: &str) -> Option<ExternalDocumentRef> {
    let json: Value = serde_json::from_str(text).ok()?;
    let algorithm = of_word(&ALGORITHMS, &json["Checksum"]["Algorithm"])?;
    let checksum =
        crate::tables::sound_checksum(algorithm, &json["Checksum"]["ChecksumValue"].as_str()?.into())?;
    let (id, namespace) = (json["ExternalDocumentId"].as_str()?, json["SpdxDocument"].as_str()?);
    let is_named = id
        .strip_prefix("DocumentRef-")
        .is_some_and(|name| !name.is_empty() && spdx_support::text::first_outside_idstring(name).is_none());
    (is_named && spdx_values::url::is_namespace(namespace) && json.as_object()?.len() == 3)
        .then(|| ExternalDocumentRef::new(id, namespace, checksum))
}
