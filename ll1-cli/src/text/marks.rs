//! The many spellings of arrows, primes, bars, quotes and the empty string.

/// Longer ones first. U+F0AE is the arrow of the Symbol font, as slides and PDFs paste it.
const ARROWS: [&str; 35] = [
    "::=",
    ": : =",
    ":: =",
    "∷=",
    "：：＝",
    "- >",
    "~>",
    "→",
    "⟶",
    "⇒",
    "⟹",
    "➔",
    "➝",
    "➞",
    "➜",
    "⇨",
    "⇾",
    "⭢",
    "🡪",
    "🡒",
    "↦",
    "⩴",
    "≔",
    "\u{F0AE}",
    "\u{F0E0}",
    "\u{F0E8}",
    "\u{F0DE}",
    "<--",
    "<-",
    "←",
    ":=",
    ":",
    "：",
    "=",
    "＝",
];
const DASHES: [char; 6] = ['-', '–', '—', '−', '－', '─'];
const LONGEST_SHAFT: usize = 12;

/// No name or quoted terminal is longer, which bounds each search for a closing mark.
pub const LONGEST_SYMBOL: usize = 256;

/// The arrow that `text` starts with. One such as `-->` or `==>` may have any length.
pub fn arrow(text: &str) -> Option<&str> {
    let is_shaft = |c: char| if text.starts_with('=') { c == '=' } else { DASHES.contains(&c) };
    let drawn = text.char_indices().take(LONGEST_SHAFT).find(|&(_, c)| !is_shaft(c));
    let length = match drawn {
        Some((shaft @ 1.., tip @ ('>' | '＞'))) => shaft + tip.len_utf8(),
        _ => ARROWS.into_iter().find(|arrow| text.starts_with(arrow))?.len(),
    };
    Some(&text[..length])
}

/// Whether `text` ends in an arrow or a bar.
pub fn awaits_symbols(text: &str) -> bool {
    let is_drawn = |shaft: &str| shaft.ends_with(DASHES) || shaft.ends_with('=');
    text.ends_with(is_bar)
        || text.strip_suffix('>').is_some_and(is_drawn)
        || ARROWS.iter().any(|arrow| text.ends_with(arrow))
}

/// Whether the arrow is also common as a terminal, or in a title.
pub fn is_weak(sign: &str) -> bool {
    is_common(sign)
        || matches!(sign, "：" | "＝" | "<-" | "<--" | "←" | "- >" | "~>")
        || arrow(sign) != Some(sign)
}

/// Whether it is one of the weak arrows that many grammars have.
pub fn is_common(arrow: &str) -> bool {
    matches!(arrow, ":" | "=" | ":=" | "=>")
}

pub fn is_strong(arrow: &str) -> bool {
    !is_weak(arrow)
}

pub fn is_bar(character: char) -> bool {
    matches!(character, '|' | '∣' | '│' | '｜' | '¦')
}

pub fn is_prime(character: char) -> bool {
    matches!(character, '\'' | '’' | '′' | '″' | '´' | 'ʹ' | 'ʼ')
}

pub fn is_letter(character: char) -> bool {
    (character.is_alphanumeric() || unicode_ident::is_xid_continue(character))
        && !is_prime(character)
}

/// Whether a word stands for the empty string where it is a whole alternative.
pub fn is_empty_word(word: &str) -> bool {
    let spelt = ["eps", "epsilon", "\\epsilon", "\\varepsilon", "%empty"];
    is_epsilon(word)
        || matches!(word, "λ" | "Λ" | "𝛌" | "𝜆" | "\u{F06C}" | "∈" | "∊" | "϶" | "ԑ" | "€")
        || spelt.iter().any(|s| word.eq_ignore_ascii_case(s))
}

/// Whether a word is the empty string even beside other symbols.
pub fn is_epsilon(word: &str) -> bool {
    /// Greek, its look-alikes, the bold and italic forms of mathematics, and the Symbol font's.
    const LETTERS: &str = "εϵЄєɛƐℇ𝛆𝛜𝜀𝜖𝜺𝝐𝝴𝞊𝞮𝟄\u{F065}";
    matches!(word, "eps" | "epsilon") || (word.chars().count() == 1 && LETTERS.contains(word))
}

/// Writes every prime as `'`.
pub fn even_primes(word: &str) -> String {
    word.replace('″', "''").replace(is_prime, "'")
}

/// `<list  tail’>` as `list tail'`.
pub fn plain_name(written: &str) -> String {
    match angled(written) {
        Some((name, length)) if length == written.len() => name,
        _ => even_primes(written),
    }
}

/// The length of the bare name that `text` starts with, such as `if-stmt'`.
pub fn name_length(text: &str) -> usize {
    let mut characters = text.char_indices().peekable();
    while let Some((at, character)) = characters.next() {
        let joins = character == '-' && characters.peek().is_some_and(|&(_, next)| is_letter(next));
        if !(is_letter(character) || (at > 0 && (joins || is_prime(character)))) {
            return at;
        }
    }
    text.len()
}

/// The runs of letters and primes in a text.
pub fn names_in(text: &str) -> impl Iterator<Item = String> {
    text.split(|c| !is_letter(c) && !is_prime(c)).map(even_primes)
}

/// Whether `text` starts with a class such as `[a-z]`, which would pass for an option.
pub fn is_class(text: &str) -> bool {
    let Some(inside) = text.strip_prefix('[') else { return false };
    let inside: Vec<char> = inside.chars().take(LONGEST_SYMBOL).take_while(|&c| c != ']').collect();
    let ranges = inside.strip_prefix(&['_']).unwrap_or(&inside);
    matches!(ranges, ['^', ..] | [_, '-', _] | [_, '-', _, '_' | '0'..='9' | 'A'..='Z', ..] | [_, '-', _, _, '-', ..])
}

/// The name in the angle brackets that `text` starts with, and their length.
pub fn angled(text: &str) -> Option<(String, usize)> {
    let inside = text.strip_prefix(['<', '⟨', '〈', '‹'])?;
    let allowed = |c: char| is_letter(c) || is_prime(c) || matches!(c, ' ' | '-' | '.' | '/');
    let (end, closer) = inside.char_indices().take(LONGEST_SYMBOL).find(|&(_, c)| !allowed(c))?;
    let name = inside[..end].split_whitespace().collect::<Vec<_>>().join(" ");
    let length = text.len() - inside.len() + end + closer.len_utf8();
    (matches!(closer, '>' | '⟩' | '〉' | '›') && name.starts_with(is_letter))
        .then(|| (even_primes(&name), length))
}

pub fn opens_quote(character: char) -> bool {
    matches!(character, '"' | '“' | '”' | '„' | '\'' | '‘' | '’')
}

/// The terminal in the quotes that `text` starts with, and their length.
pub fn quoted(text: &str) -> Option<(String, usize)> {
    let opener = text.chars().next()?;
    let closers: &[char] = match opener {
        '"' => &['"'],
        '\'' => &['\''],
        '“' | '”' | '„' => &['”', '“'],
        '‘' | '’' => &['’'],
        _ => return None,
    };
    let (mut rest, mut terminal) = (&text[opener.len_utf8()..], String::new());
    // Without escapes, a quote and a backslash are written `'''` and `"\"`.
    let stands_alone = |after: &str| {
        after.chars().next().is_none_or(|c| c.is_whitespace() || "|)]},;".contains(c))
    };
    if let Some(only) = rest.chars().next().filter(|&c| c == '\\' || c == opener)
        && let Some(after) = rest[only.len_utf8()..].strip_prefix(closers)
        && stands_alone(after)
    {
        return Some((only.into(), text.len() - after.len()));
    }
    while terminal.len() <= LONGEST_SYMBOL {
        let (character, length) = match rest.chars().next()? {
            '\n' => return None,
            closer if closers.contains(&closer) => {
                return Some((terminal, text.len() - rest.len() + closer.len_utf8()));
            }
            '\\' => escape(rest).unwrap_or(('\\', 1)),
            other => (other, other.len_utf8()),
        };
        terminal.push(character);
        rest = &rest[length..];
    }
    None
}

/// The length of the quoted terminal that `text` starts with, unless `before` makes a prime of it.
pub fn quoted_length(before: &str, text: &str) -> Option<usize> {
    let is_primed = text.starts_with(is_prime) && before.ends_with(|c| is_letter(c) || is_prime(c));
    quoted(text).filter(|_| !is_primed).map(|(_, length)| length)
}

/// The character of the escape that `text` starts with, and the escape's length.
fn escape(text: &str) -> Option<(char, usize)> {
    let simple = match text[1..].chars().next()? {
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        '0' => '\0',
        same @ ('\\' | '"' | '\'') => same,
        _ => {
            let digits = text.strip_prefix("\\u{")?;
            let count = digits.bytes().take(7).position(|byte| byte == b'}')?;
            return Some((
                char::from_u32(u32::from_str_radix(&digits[..count], 16).ok()?)?,
                count + 4,
            ));
        }
    };
    Some((simple, 2))
}
