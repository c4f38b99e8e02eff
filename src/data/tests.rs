use super::Format::{Script, Toml, Yaml};
use super::*;

/// A tree on one line. What is computed is `name(parts)`.
fn shown(data: &Data) -> String {
    let children = || data.children().map(shown).collect::<Vec<_>>().join(" ");
    match &data.value {
        Value::Nothing => "~".into(),
        Value::Text(text) => text.to_string(),
        Value::List(_) => format!("[{}]", children()),
        Value::Table(_) => {
            let entries = data.entries().map(|(key, value)| format!("{key}={}", shown(value)));
            format!("{{{}}}", entries.collect::<Vec<_>>().join(" "))
        }
        Value::Computed { by, .. } => format!("{by}({})", children()),
    }
}

#[track_caller]
fn check(format: Format, source: &str, expected: &str) {
    assert_eq!(shown(&format.parse(source).unwrap()), expected);
}

#[test]
fn each_format_gives_the_same_tree() {
    let tree = "{a={b=c d=[1 true]}}";
    check(Yaml, "a: # note\n  b: 'c'\n  d: [1,\n    true]\n", tree);
    check(Toml, "[a] # note\nb = 'c'\nd = [\n  1,\n  true,\n]\n", tree);
    check(Toml, "a = { b = \"c\", d = [1, true] }", tree);
    check(Script, r#"{"a": {"b": "\u0063", /* note */ "d": [1, true,]}}"#, tree);
    check(Script, "module.exports = { a: { b: `c`, /* b: 'x', */ 'd': [1, true] } };", tree);
}

#[test]
fn yaml_has_tags_aliases_and_merges() {
    check(
        Yaml,
        "a: !ENV [X, b]\nc: !!python/name:d.e\nf: !!str 1",
        "{a=ENV(b) c=python/name:d.e(~) f=1}",
    );
    let merged = Yaml.parse("a: &x {b: 1, c: 2}\nd: {c: 3, <<: *x}").unwrap();
    assert_eq!([merged["d"]["b"].text(), merged["d"]["c"].text()], [Some("1"), Some("3")]);
    assert_eq!(Yaml.parse("a: Off").unwrap()["a"].flag(), Some(false));
}

#[test]
fn a_script_has_constants_and_all_else_is_computed() {
    for (source, expected) in [
        ("const a = '/x'\nexport default { b: a + '/y', c: `${a}/z`, a }", "{b=/x/y c=/x/z a=/x}"),
        ("const a: A.B<C>[] = [1]; export default { b: [...a, 2] } satisfies D", "{b=[1 2]}"),
        ("export default { a: process.env.A ?? 'b', c: d ? 1 : 2 }", "{a=??(A() b) c=?(1 2)}"),
        ("export default { a: /['{]/g, b: 4 / 2, c: 'd' }", "{a=/['{]/() b=an expression() c=d}"),
        (
            "export default { a(x) { return x }, b: y => { f(y) }, c: 1 }",
            "{a=function(x()) b=function() c=1}",
        ),
        ("export default define<T>({ a: path.resolve(__dirname, '../b') })", "define({a=./../b})"),
        ("function f(): T { const a = 1; return [a] }\nexport default { b: f() }", "{b=[1]}"),
        (
            "module.exports = async function c() { if (x) { y() } return { a: 1 } }",
            "function({a=1})",
        ),
        ("export default { a: [1, b && 2].filter(Boolean), ...c }", "{a=[1 &&(b() 2)] ...=c()}"),
    ] {
        check(Script, source, expected);
    }
}

#[test]
fn a_script_sees_what_it_imports() {
    let import = |name: &str| {
        (name == "./a").then(|| exports("export const b = { c: 1 }\nexport default [2]", &|_| None))
    };
    let source = "import d, { b as e } from './a'\nimport f from 'g'\nexport default { ...e, d, f, h: require('./a') }";
    assert_eq!(shown(&Script.parse_with(source, &import).unwrap()), "{c=1 d=[2] f=g() h=[2]}");
}

#[test]
fn a_text_knows_its_place() {
    for (format, source) in
        [(Yaml, "é: x\na: 'b'"), (Toml, "'é' = 1\na = 'b'"), (Script, "{ é: 1, a: 'b' }")]
    {
        assert_eq!(&source[format.parse(source).unwrap()["a"].at.clone()], "'b'");
    }
}

#[test]
fn a_short_source_cannot_stand_for_a_huge_tree() {
    let count = |data: &Data| {
        let mut count = 0;
        data.walk(&mut |_| count += 1);
        count
    };
    let rows = |row: fn(usize) -> String| (1..40).map(row).collect::<String>();
    let aliases = rows(|n| format!("a{n}: &a{n} [*a{0}, *a{0}, *a{0}]\n", n - 1));
    assert!(count(&Yaml.parse(&format!("a0: &a0 x\n{aliases}")).unwrap()) <= 200_000);
    let spreads = rows(|n| format!("const a{n} = [...a{0}, ...a{0}], b{n} = 1\n", n - 1));
    assert!(count(&Script.literals(&format!("const a0 = [1]\n{spreads}")).unwrap()) <= 200_000);
    assert!(Yaml.parse(&"[".repeat(100_000)).is_err());
    assert!(count(&Script.parse(&"[{a:(".repeat(100_000)).unwrap()) < 1000);
}
