//! The tree that each format is read into.

use std::ops::{Index, Range};
use std::sync::Arc;

/// What is nested more deeply is taken as computed.
pub(super) const MAX_DEPTH: usize = 64;
/// An alias or a constant shares its tree, so a short source can stand for a huge one. What would
/// have more nodes than this is taken as computed.
const MAX_NODES: usize = 200_000;

static NOTHING: Data = Data { value: Value::Nothing, at: 0..0, nodes: 1, depth: 0 };

#[derive(Clone, Debug, PartialEq)]
pub struct Data {
    pub value: Value,
    /// Where a text stands in the source, with its quotes.
    pub at: Range<usize>,
    nodes: usize,
    depth: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Nothing,
    /// A text, a number or a truth value, as it is spelled.
    Text(Arc<str>),
    List(Arc<[Data]>),
    /// Of equal keys, the last counts.
    Table(Arc<[(String, Data)]>),
    /// The result of the function, operator or tag `by`, from these parts.
    Computed {
        by: Arc<str>,
        parts: Arc<[Data]>,
    },
}

impl Default for Data {
    fn default() -> Self {
        NOTHING.clone()
    }
}

impl Data {
    /// The key of what is spread into a table from somewhere unknown.
    pub const SPREAD: &str = "...";

    pub fn of_text(text: &str, at: Range<usize>) -> Self {
        Self { value: Value::Text(text.into()), at, ..Self::default() }
    }

    pub fn of_list(items: Vec<Self>) -> Self {
        Self::bounded(Value::List(items.into()))
    }

    pub fn of_table(entries: Vec<(String, Self)>) -> Self {
        Self::bounded(Value::Table(entries.into()))
    }

    pub fn computed(by: &str, parts: Vec<Self>) -> Self {
        Self::bounded(Value::Computed { by: by.into(), parts: parts.into() })
    }

    fn bounded(value: Value) -> Self {
        let mut data = Self { value, ..Self::default() };
        let nodes = 1 + data.children().map(|child| child.nodes).sum::<usize>();
        let depth = data.children().map(|child| child.depth + 1).max().unwrap_or(0);
        if nodes > MAX_NODES || depth > MAX_DEPTH {
            return Self::computed("too much", Vec::new());
        }
        (data.nodes, data.depth) = (nodes, depth);
        data
    }

    pub fn is_absent(&self) -> bool {
        self.value == Value::Nothing
    }

    pub fn is_computed(&self) -> bool {
        matches!(self.value, Value::Computed { .. })
    }

    /// The name of the function, the operator or the tag that computes it.
    pub fn computed_by(&self) -> Option<&str> {
        if let Value::Computed { by, .. } = &self.value { Some(by) } else { None }
    }

    pub fn text(&self) -> Option<&str> {
        if let Value::Text(text) = &self.value { Some(text) } else { None }
    }

    /// The spellings are those of YAML 1.1, which most generators read.
    pub fn flag(&self) -> Option<bool> {
        match &*self.text()?.to_ascii_lowercase() {
            "true" | "yes" | "on" => Some(true),
            "false" | "no" | "off" => Some(false),
            _ => None,
        }
    }

    /// The items of a list. Any other value is a list of itself.
    pub fn items(&self) -> &[Self] {
        match &self.value {
            Value::Nothing => &[],
            Value::List(items) => items,
            _ => std::slice::from_ref(self),
        }
    }

    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.items().iter().filter_map(Self::text)
    }

    pub fn entries(&self) -> impl DoubleEndedIterator<Item = (&str, &Self)> {
        let entries = if let Value::Table(entries) = &self.value { &entries[..] } else { &[] };
        entries.iter().map(|(key, value)| (&**key, value))
    }

    pub fn has(&self, key: &str) -> bool {
        self.entries().any(|(own, _)| own == key)
    }

    /// The items, the values or the parts.
    pub fn children(&self) -> impl DoubleEndedIterator<Item = &Self> {
        let parts = match &self.value {
            Value::List(parts) | Value::Computed { parts, .. } => &parts[..],
            _ => &[],
        };
        parts.iter().chain(self.entries().map(|(_, value)| value))
    }

    /// Calls `visit` with this and with all that is in it.
    pub fn walk<'a>(&'a self, visit: &mut dyn FnMut(&'a Self)) {
        visit(self);
        self.children().for_each(|child| child.walk(visit));
    }

    /// The likeliest value of what is computed: the table that `defineConfig({…})` wraps, or the
    /// default in `process.env.BASE ?? '/'`.
    pub fn likeliest(&self) -> &Self {
        if !self.is_computed() {
            return self;
        }
        let mut known =
            self.children().map(Self::likeliest).filter(|it| !it.is_computed() && !it.is_absent());
        let last = known.next_back();
        let table = known.find(|part| matches!(part.value, Value::Table(_)));
        table.or(last).unwrap_or(self)
    }

    /// This with `other` laid over it, table by table.
    pub fn merged(&self, other: &Self) -> Self {
        match (&self.value, &other.value) {
            (_, Value::Nothing) => self.clone(),
            (Value::Table(own), Value::Table(_)) => {
                let kept = own.iter().filter(|(key, _)| !other.has(key)).cloned();
                let laid =
                    other.entries().map(|(key, value)| (key.into(), self[key].merged(value)));
                Self::of_table(kept.chain(laid).collect())
            }
            _ => other.clone(),
        }
    }

    /// The same with all keys in lower case, for a generator that takes them in any.
    pub fn with_lower_keys(&self) -> Self {
        match &self.value {
            Value::List(items) => Self::of_list(items.iter().map(Self::with_lower_keys).collect()),
            Value::Table(_) => {
                let entries =
                    self.entries().map(|(key, it)| (key.to_lowercase(), it.with_lower_keys()));
                Self::of_table(entries.collect())
            }
            _ => self.clone(),
        }
    }
}

/// A key that is missing has an absent value. What is computed is asked in its likeliest form.
impl Index<&str> for Data {
    type Output = Self;

    fn index(&self, key: &str) -> &Self {
        let table = self.likeliest();
        if table.is_computed() {
            return table;
        }
        table.entries().rfind(|(own, _)| *own == key).map_or(&NOTHING, |(_, value)| value)
    }
}
