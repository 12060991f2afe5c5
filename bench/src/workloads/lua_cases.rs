//! The corners of Lua 5.4.

pub const VALID: &[&str] = &[
    "",
    "#!/usr/bin/env lua\nreturn #t;",
    "--[==[ ]] ]==] x = [=[ ]] ]=] --[ not long\n--",
    r#"s = "\" \\ \n \65 \x41 \u{20AC} é" .. '\'' .. "a\z
        b""#,
    "n = 3 + 3. + .5 + 1e-3 + 0xFF + 0x.8p+1",
    "local a <const>, b <close> = 1 // 2 << 3 >> 4 & ~5 | 6 ~ 7, 2 ^ -3",
    "a.b, c[1], (d).e, f().g = {1, x = 2; [3] = 4, y == 5,}, ...",
    "f 'a' {b} :c [[d]] (e) ; (g)()",
    "function a.b:c(d, ...) goto e ::e:: end local function f() end",
    "for i = 1, 2, 3 do break end for k, v in t do end repeat until a while b do end",
    "if a then elseif b then else do end end",
];

/// Wrong within a token, so that a lexer alone can tell.
pub const INVALID: &[&str] = &["x = $", "x = 'a", "x = 'a\nb'", "x = [=[ ]]", "--[[ a"];
