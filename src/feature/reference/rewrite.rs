//! The three edits. Each is refused if the document would then render differently.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::ops::Range;

use super::inventory::{Definition, Inventory};
use super::{Context, Error, Scope, section};
use crate::document::{BlockKind, Document, Target, renders_same};
use crate::text::{Change, Edit};

/// An edit, and the definitions that it would have dropped if the parser alone were believed.
pub struct Rewrite {
    pub edit: Edit,
    pub kept: Vec<Kept>,
}

/// A definition whose label stands in brackets, where the parser sees no link.
#[derive(Debug, PartialEq, Eq)]
pub struct Kept {
    pub label: String,
    /// The offset of those brackets, before the edit.
    pub mention: usize,
}

/// Links with the same target share a definition. Also returns the end of the last link.
pub fn convert(context: Context, scope: &Scope) -> Result<(Edit, usize), Error> {
    let Context { document, options, .. } = context;
    let mut inventory = Inventory::take(context);
    let separate = document.separate_texts();
    inventory.links.retain(|link| {
        let is_url = link
            .target
            .destination
            .split_once(':')
            .is_some_and(|(scheme, _)| scheme.len() > 1 && !scheme.contains('/'));
        (options.blockquotes || !link.quoted)
            && (options.internal_links || is_url)
            && !has_template(document, &link.target)
            && !separate.iter().any(|text| text.contains(&link.range.start))
            && !(context.skips)(document.row_at(link.range.start))
    });
    let links = scope.choose(document, &inventory.links, |link| &link.range);
    if links.is_empty() && !matches!(scope, Scope::Rows(_)) {
        return Err(Error::NoInlineLink);
    }

    let reusable = inventory
        .definitions
        .iter()
        .filter(|it| !it.shadowed && it.number.is_some() && it.free)
        .rev();
    let mut labels: HashMap<&Target, String> =
        reusable.map(|it| (&it.target, it.label.clone())).collect();
    let mut numbers = free_numbers(&inventory, options.start_index.0);
    let (mut changes, mut definitions) = (Vec::new(), String::new());
    for link in &links {
        let label = labels.entry(&link.target).or_insert_with(|| {
            let label = numbers.next().unwrap_or_default().to_string();
            definitions += &format!("[{label}]: {}\n", spell(context, &link.target));
            label
        });
        changes.push(Change { range: link.tail.clone(), text: format!("[{label}]") });
    }
    let mut heading = 0..0;
    if !definitions.is_empty() {
        let section::Opening { offset, before, after } = section::opening(context, &inventory);
        let start = Edit::from_iter(changes.clone()).map(offset);
        heading = start..start + before.len();
        changes
            .push(Change { range: offset..offset, text: format!("{before}{definitions}{after}") });
    }
    let edit = checked(context, changes, 0..0, heading)?;
    let end = edit.map(links.last().map_or(0, |link| link.range.end));
    Ok((edit, end))
}

/// The numbers for new labels. A label such as 2024 is a name, which the count does not go on from.
fn free_numbers(inventory: &Inventory, first: usize) -> impl Iterator<Item = usize> + use<> {
    let defined = inventory.definitions.iter().filter_map(|definition| definition.number);
    let taken: HashSet<_> =
        defined.clone().chain(inventory.undefined.iter().map(|it| it.number)).collect();
    let highest = defined.filter(|&number| number < first + 1000 + taken.len()).max();
    (highest.unwrap_or(0).max(first)..).filter(move |number| !taken.contains(number))
}

/// A definition goes when the last reference to it does.
pub fn inline(context: Context, scope: &Scope) -> Result<Rewrite, Error> {
    let document = context.document;
    let inventory = Inventory::take(context);
    let mut chosen = scope.choose(document, &inventory.references, |it| &it.range);
    chosen.retain(|reference| !(context.skips)(document.row_at(reference.range.start)));
    chosen.retain(|it| !has_template(document, &inventory.definitions[it.definition].target));
    if chosen.is_empty() && !matches!(scope, Scope::Rows(_)) {
        return Err(Error::NoReference);
    }
    let mut uses_left = vec![0; inventory.definitions.len()];
    inventory.references.iter().for_each(|reference| uses_left[reference.definition] += 1);
    chosen.iter().for_each(|reference| uses_left[reference.definition] -= 1);
    let inlined: BTreeSet<_> = chosen.iter().map(|reference| reference.definition).collect();
    let unused = inlined.into_iter().filter(|&index| uses_left[index] == 0);
    let spent = unused
        .map(|index| &inventory.definitions[index])
        .filter(|definition| definition.free && !holds_apart(context, definition));
    let (held, spent): (Vec<_>, Vec<_>) = spent.partition(|it| it.mention.is_some());

    let (mut changes, heading) =
        section::delete(context, spent.iter().map(|definition| definition.range.clone()));
    changes.extend(chosen.iter().map(|reference| {
        let target = spell(context, &inventory.definitions[reference.definition].target);
        let row = document.row_start(document.row_at(reference.tail.start));
        let has_text = !context.plain || document.slice(row..reference.tail.start).ends_with(']');
        Change {
            range: reference.tail.clone(),
            text: if has_text { format!("({target})") } else { target },
        }
    }));
    let kept = held.into_iter().filter_map(Kept::of).collect();
    Ok(Rewrite { edit: checked(context, changes, heading, 0..0)?, kept })
}

/// Numbers the references in the order of their use, merges those with one target, drops the
/// definitions that are not used, and marks the references that have none.
pub fn reformat(context: Context) -> Result<Rewrite, Error> {
    let Context { document, options, .. } = context;
    let inventory = Inventory::take(context);
    // In Markdown, a number that is a link's text too must stay, or the page would change.
    let shown: HashSet<_> = inventory
        .references
        .iter()
        .filter(|it| !context.plain && it.tail.len() <= 2)
        .map(|it| it.definition)
        .collect();
    let is_movable = |index: usize| {
        inventory.definitions[index].free
            && inventory.definitions[index].number.is_some()
            && inventory.definitions[index].mention.is_none()
            && !shown.contains(&index)
    };
    let (movable, fixed): (Vec<_>, Vec<_>) =
        (0..inventory.definitions.len()).partition(|&index| is_movable(index));
    let (missing, indices): (Vec<_>, Vec<_>) =
        inventory.undefined.iter().partition(|it| it.is_reference);
    let taken: HashSet<_> = fixed
        .iter()
        .filter_map(|&it| inventory.definitions[it].number)
        .chain(indices.iter().map(|it| it.number))
        .collect();

    let mut numbers = (options.start_index.0..).filter(|number| !taken.contains(number));
    let (mut labels, mut renumbered) = (HashMap::new(), Vec::new());
    let mut changes = Vec::new();
    for reference in inventory.references.iter().filter(|it| is_movable(it.definition)) {
        let definition = &inventory.definitions[reference.definition];
        let number = labels.entry(&definition.target).or_insert_with(|| {
            let number = numbers.next().unwrap_or_default();
            renumbered.push(relabelled(document, definition, number));
            number
        });
        changes.push(Change { range: reference.tail.clone(), text: format!("[{number}]") });
    }
    // The new definitions take the places of the old, so that all between them stays where it is.
    let mut places = movable.iter().map(|&index| inventory.definitions[index].range.clone());
    changes.extend(
        renumbered.into_iter().zip(places.by_ref()).map(|(text, range)| Change { range, text }),
    );
    let (deletions, heading) = section::delete(context, places);
    changes.extend(deletions);
    changes.retain(|change| document.slice(change.range.clone()) != change.text);

    let marks: Edit = missing
        .iter()
        .map(|it| Change { range: it.range.clone(), text: options.missing_marker.to_string() })
        .collect();
    let edit = Edit::from_iter([marks.clone(), changes.into_iter().collect()]);
    compare(context, (&marks, marks.map(heading.start)..marks.map(heading.end)), (&edit, 0..0))?;
    Ok(Rewrite { edit, kept: unused_but_mentioned(&inventory) })
}

fn unused_but_mentioned(inventory: &Inventory) -> Vec<Kept> {
    let used: HashSet<_> = inventory.references.iter().map(|it| it.definition).collect();
    let definitions = inventory.definitions.iter().enumerate();
    let unused = definitions.filter(|(index, it)| it.number.is_some() && !used.contains(index));
    unused.filter_map(|(_, definition)| Kept::of(definition)).collect()
}

impl Kept {
    fn of(definition: &Definition) -> Option<Self> {
        Some(Self { label: definition.label.clone(), mention: definition.mention? })
    }
}

/// Whether the blocks around a definition would be one without it, as two lists would.
fn holds_apart(Context { document, plain, .. }: Context, definition: &Definition) -> bool {
    let above = document
        .blocks(..definition.range.start)
        .next_back()
        .and_then(|last| document.blocks_at(last.range.start).next());
    let below = document.blocks(definition.range.end..).next();
    !plain
        && above.zip(below).is_some_and(|(above, below)| {
            let is_indented =
                document.row(document.row_at(below.range.start)).starts_with([' ', '\t']);
            match above.kind {
                BlockKind::Item => below.kind == BlockKind::Item || is_indented,
                kind => kind == BlockKind::Code && below.kind == kind && is_indented,
            }
        })
}

/// Such a target stays where it is, since it cannot be spelled anew.
fn has_template(document: &Document, target: &Target) -> bool {
    document.syntax().templates.openers.iter().any(|opener| target.destination.contains(opener))
}

fn relabelled(document: &Document, definition: &Definition, number: usize) -> String {
    let source = document.slice(definition.range.clone());
    format!("[{number}{}", &source[source.find(']').unwrap_or(0)..])
}

fn spell(context: Context, target: &Target) -> String {
    if context.plain { target.destination.to_string() } else { target.to_string() }
}

/// The ranges are those of a heading that goes, and of one that comes.
fn checked(
    context: Context,
    changes: Vec<Change>,
    gone: Range<usize>,
    added: Range<usize>,
) -> Result<Edit, Error> {
    let edit = changes.into_iter().collect();
    compare(context, (&Edit::default(), gone), (&edit, added))?;
    Ok(edit)
}

fn compare(
    context: Context,
    before: (&Edit, Range<usize>),
    after: (&Edit, Range<usize>),
) -> Result<(), Error> {
    if context.plain || after.0.is_empty() {
        return Ok(());
    }
    let (old, new) = (context.document.edited(before.0), context.document.edited(after.0));
    if renders_same((&old, before.1), (&new, after.1)) {
        Ok(())
    } else {
        Err(Error::WouldRenderDifferently)
    }
}
