//! The drawing of a page or a form, written again without what does not print.

use hayro::hayro_syntax::content::UntypedIter;
use hayro::hayro_syntax::object::{Dict, MaybeRef, Object, Stream};
use pdf_writer::{Content, Name};

use super::copy::copy;
use super::intent::Intent;
use super::layers::Layers;
use crate::error::Error;
use crate::images::failure::broken;

/// The name of the output intent's colour space among the resources.
pub(super) const INTENT_SPACE: Name = Name(b"OutputIntent");
/// The parser stops at a fault without a word, so this is put at the end, to show that it got there.
const END: &[u8] = b"TheEnd";
/// The mode of text that moves the pen and paints nothing.
pub(super) const INVISIBLE_TEXT: i32 = 3;

/// Hidden operators still set colours and clips, as in a viewer. With an intent, plain colours are put in its space.
pub(super) fn rewritten(
    drawing: &[u8],
    resources: &Dict,
    layers: &Layers,
    intent: Option<&Intent>,
) -> Result<Vec<u8>, Error> {
    let drawing = [drawing, b"\n", END].concat();
    let mut instructions = UntypedIter::new(&drawing);
    let mut writer = Writer { done: Vec::new(), content: Content::new(), intent };
    // For each open section of marked content, whether it prints.
    let mut sections = Vec::new();
    // The mode of text in each saved state.
    let mut modes = vec![0];
    let [properties, objects] = ["Properties", "XObject"].map(|kind| resources.get::<Dict>(kind).unwrap_or_default());
    while let Some(instruction) = instructions.next() {
        let operator: &[u8] = instruction.operator;
        let operands: Vec<&Object> = instruction.operands().collect();
        let is_shown = sections.last() != Some(&false);
        let mode = modes[modes.len() - 1];
        match (operator, &operands[..]) {
            (END, _) => return Ok(writer.finish()),
            (b"BDC", [Object::Name(tag), Object::Name(layer)]) if **tag == *b"OC" => {
                sections.push(is_shown && layers.prints(&properties, layer));
                writer.content.op("BMC").operand(Name(b"Layer"));
                continue;
            }
            (b"BDC" | b"BMC", _) => sections.push(is_shown),
            (b"EMC", _) => _ = sections.pop(),
            (b"q", _) => modes.push(mode),
            (b"Q", _) if modes.len() > 1 => _ = modes.pop(),
            (b"Tr", [Object::Number(new)]) => _ = modes.splice(modes.len() - 1.., [new.as_i64() as i32]),
            (b"Do" | b"sh" | b"BI", _) if !is_shown => continue,
            (b"Do", [Object::Name(name)])
                if objects.get::<Stream>(&**name).is_some_and(|object| !layers.prints(object.dict(), b"OC")) =>
            {
                continue;
            }
            (b"S" | b"s" | b"f" | b"F" | b"f*" | b"B" | b"B*" | b"b" | b"b*", _) if !is_shown => {
                writer.content.op("n");
                continue;
            }
            (b"Tj" | b"TJ" | b"'" | b"\"", _) if !is_shown => {
                writer.content.op("Tr").operand(INVISIBLE_TEXT);
                writer.add(operator, &operands);
                writer.content.op("Tr").operand(mode);
                continue;
            }
            _ => {}
        }
        writer.add(operator, &operands);
    }
    Err(broken("a drawing in it cannot be followed to its end"))
}

struct Writer<'a> {
    done: Vec<u8>,
    /// What follows the last inline image.
    content: Content,
    intent: Option<&'a Intent>,
}

impl Writer<'_> {
    fn add(&mut self, operator: &[u8], operands: &[&Object]) {
        if let (b"BI", [Object::Stream(image)]) = (operator, operands) {
            self.content.op("BI");
            let entries = image.dict().entries().filter_map(|(key, value)| match value {
                MaybeRef::NotRef(value) => Some([Object::Name(key), value]),
                MaybeRef::Ref(_) => None,
            });
            self.add(b"ID", &Vec::from_iter(&entries.flatten().collect::<Vec<_>>()));
            self.done.extend(std::mem::replace(&mut self.content, Content::new()).finish().as_slice());
            self.done.extend([b"\n", &*image.raw_data(), b"\nEI\n"].concat());
            return;
        }
        let mut operator = &*String::from_utf8_lossy(operator);
        if let Some([set_space, set_colour]) = self.intent.and_then(|intent| intent.operators_for(operator.as_bytes()))
        {
            self.content.op(set_space).operand(INTENT_SPACE);
            operator = set_colour;
        }
        let mut operation = self.content.op(operator);
        for operand in operands {
            match operand {
                Object::Name(name) if self.intent.is_some_and(|intent| intent.describes(name)) => {
                    operation.operand(INTENT_SPACE);
                }
                _ => copy(operand, operation.obj(), &mut |_| None),
            }
        }
    }

    fn finish(mut self) -> Vec<u8> {
        self.done.extend(self.content.finish().as_slice());
        self.done
    }
}
