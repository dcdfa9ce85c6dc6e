//! The objects: records, and the few that become something else in the model.

use serde::de::MapAccess;
use spdx_format::read::{report_repeat, reserve_lists};
use spdx_format::tables::{ClassId, Record, Shape, Value};
use spdx_model::{Annotation, File, Package, codes};

use super::ranges::{check_references, read_pointer, read_range};
use super::{Key, Members, Seed, ValueSlot, skipped};
use crate::reader::keys::Special;
use crate::reader::state::{Owner, State};

impl Seed<'_> {
    pub(super) fn object<'de, A: MapAccess<'de>>(&mut self, map: A) -> Result<(), A::Error> {
        let (owner, state) = (self.state.owner, &mut *self.state);
        match &mut self.target {
            ValueSlot::Record(record) => fields(state, *record, map)?,
            ValueSlot::Field(record, index)
                if matches!(record.class().fields[*index].shape, Shape::Record(_)) =>
            {
                nested_record(state, *record, *index, map)?;
            }
            ValueSlot::Special(Special::Annotations) => {
                let mut annotation = Annotation::default();
                fields(state, &mut annotation, map)?;
                state.annotations.push((owner, annotation));
            }
            ValueSlot::Special(Special::Describes) => {
                let mut package = Package::default();
                state.owner = Owner::NestedPackage(state.nested_packages.len());
                fields(state, &mut package, map)?;
                state.nested_packages.push(package);
            }
            ValueSlot::Special(Special::NestedFiles) => {
                let mut file = File::default();
                state.owner = Owner::NestedFile(state.nested_files.len());
                fields(state, &mut file, map)?;
                state.nested_files.push((owner, file));
            }
            ValueSlot::Ranges(snippet) => read_range(state, snippet, map)?,
            ValueSlot::Pointer(pointer) => read_pointer(state, pointer, map)?,
            _ => {
                let report =
                    self.about_value(codes::UNUSABLE_VALUE, "takes no object, so this one is skipped");
                let object = skipped::object(self.state, map)?;
                self.state.diagnostics.push(report.skipping(object));
            }
        }
        self.state.owner = owner;
        Ok(())
    }
}

fn nested_record<'de, A: MapAccess<'de>>(
    state: &mut State,
    record: &mut dyn Record,
    index: usize,
    map: A,
) -> Result<(), A::Error> {
    let field = &record.class().fields[index];
    if let Some(document) = record.downcast_mut() {
        reserve_lists(document, state.bytes_left());
    }
    let slot = record.slot_mut(index);
    if !field.many
        && let Some(first @ Value::Record(known)) = slot.get(0)
        && !known.is_blank()
    {
        let (position, mut second) = (state.here(), (known.class().new)());
        fields(state, &mut *second, map)?;
        let is_same = first.content() == Value::Record(&*second).content();
        state
            .diagnostics
            .push(report_repeat(field, is_same, None).at(position).skipping(Value::Record(&*second).spell()));
        return Ok(());
    }
    let before = if field.many { slot.len() } else { 0 };
    let owner = match field.shape {
        Shape::Record(class) if class.id == ClassId::Package => Some(Owner::Package(before)),
        Shape::Record(class) if class.id == ClassId::File => Some(Owner::File(before)),
        Shape::Record(class) if class.id == ClassId::Snippet => Some(Owner::Snippet(before)),
        _ => None,
    };
    state.owner = owner.unwrap_or(state.owner);
    let Some(inner) = slot.push_record() else { return skipped::object(state, map).map(drop) };
    fields(state, inner, map)?;
    if owner.is_none() && (&*inner as &dyn Record).is_blank() {
        slot.truncate(before);
    }
    Ok(())
}

fn fields<'de, A: MapAccess<'de>>(
    state: &mut State,
    record: &mut dyn Record,
    mut map: A,
) -> Result<(), A::Error> {
    let first = state.diagnostics.len();
    let mut members = Members::default();
    while let Some(key) = map.next_key_seed(Key(state))? {
        let target = members.target(state, record, &key);
        map.next_value_seed(Seed::new(state, target))?;
        members.end_value(state, record);
    }
    if let Some(snippet) = record.downcast_mut() {
        check_references(state, snippet);
    }
    if state.diagnostics.len() > first {
        state.diagnostics.attribute(first, record.label());
    }
    Ok(())
}
