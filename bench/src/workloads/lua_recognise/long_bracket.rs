//! Lua's long strings and comments, which no regular expression matches.

/// How much of `rest` belongs to the bracket that `opener`, such as `--[==[`, begins.
pub fn long_bracket(opener: &[u8], rest: &[u8]) -> Option<usize> {
    let level = opener.iter().filter(|&&byte| byte == b'=').count();
    memchr::memchr_iter(b']', rest).find_map(|start| {
        let end = start + level + 2;
        let (&last, signs) = rest.get(start + 1..end)?.split_last()?;
        (last == b']' && signs.iter().all(|&byte| byte == b'=')).then_some(end)
    })
}
