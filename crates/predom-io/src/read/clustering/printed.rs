//! Lists, sets and dictionaries as Python prints them, and JSON with a value on each line.

use serde::de::IgnoredAny;

use crate::limits::MOST_NESTING;

/// A bracket that is open.
struct Open {
    /// Where its counterpart stands in the JSON. That of a call such as `frozenset(…)` has none.
    at: Option<usize>,
    closing: char,
}

/// The JSON that means the same as `text`, line for line, if that is printed values and no JSON.
pub(super) fn as_json(text: &str) -> Option<String> {
    let mut rest = text.trim_start();
    let opens = rest.starts_with(['[', '{', '(']) || rest.starts_with("frozenset(");
    if !opens || serde_json::from_str::<IgnoredAny>(text).is_ok() {
        return None;
    }
    let (mut json, mut open, mut top_count, mut needs_comma) = (Vec::new(), Vec::<Open>::new(), 0, false);
    json.push(b'[');
    rest = text;
    while let Some(sign) = rest.chars().next() {
        let mut length = sign.len_utf8();
        if !sign.is_whitespace() && !",:)]}".contains(sign) {
            json.extend(std::mem::take(&mut needs_comma).then_some(b','));
            top_count += usize::from(open.is_empty());
        }
        match sign {
            '\n' | '\r' => json.push(sign as u8),
            _ if sign == ',' || sign.is_whitespace() => {}
            '[' | '{' | '(' if open.len() < MOST_NESTING => {
                open.push(Open { at: Some(json.len()), closing: [']', '}', ')']["[{(".find(sign)?] });
                json.push(b'[');
            }
            ':' => {
                json[open.last().filter(|open| open.closing == '}')?.at?] = b'{';
                json.push(b':');
                needs_comma = false;
            }
            ']' | '}' | ')' => {
                let at = open.pop().filter(|open| open.closing == sign)?.at;
                json.extend(at.map(|at| if json[at] == b'{' { b'}' } else { b']' }));
                needs_comma = true;
            }
            _ => {
                let word;
                (word, length) = word_in(rest)?;
                if rest[length..].starts_with('(') && !rest.starts_with(['\'', '"']) {
                    open.push(Open { at: None, closing: ')' });
                    length += 1;
                } else {
                    open.last()?;
                    serde_json::to_writer(&mut json, &word).ok()?;
                    needs_comma = true;
                }
            }
        }
        rest = &rest[length..];
    }
    match top_count {
        1 => json[0] = b' ',
        _ => json.push(b']'),
    }
    String::from_utf8(json).ok().filter(|_| open.is_empty())
}

/// The string or the bare word with which `text` starts, and its length there.
fn word_in(text: &str) -> Option<(String, usize)> {
    let Some(quote) = text.chars().next().filter(|sign| "'\"".contains(*sign)) else {
        let length =
            text.find(|sign: char| sign.is_whitespace() || ",:()[]{}".contains(sign)).unwrap_or(text.len());
        return (length > 0).then(|| (text[..length].to_owned(), length));
    };
    let (mut word, mut signs) = (String::new(), text.char_indices().skip(1));
    loop {
        match signs.next()? {
            (_, '\\') => word.push(signs.next()?.1),
            (end, sign) if sign == quote => {
                return Some((serde_json::from_str(&text[..=end]).unwrap_or(word), end + 1));
            }
            (_, sign) => word.push(sign),
        }
    }
}
