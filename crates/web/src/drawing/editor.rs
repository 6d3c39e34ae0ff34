//! A start being drawn, which need not be connected yet.

use amoebot_sim::{Drawing, Error, Node};
use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

/// Every stroke rechecks and stores the whole drawing.
const MOST_NODES: usize = 20_000;
/// Undo forgets the oldest changes beyond this many nodes, which keeps the stored form within a browser's quota.
const MOST_REMEMBERED: usize = 100_000;
const FARTHEST: u32 = 100_000_000;

type Pair = (i32, i32);

fn pair(node: Node) -> Pair {
    (node.x, node.y)
}

fn node((x, y): Pair) -> Node {
    Node::new(x, y)
}

fn pairs(nodes: &[Node]) -> FxHashSet<Pair> {
    nodes.iter().map(|&it| pair(it)).filter(|&it| in_range(it)).collect()
}

fn in_range((x, y): Pair) -> bool {
    x.unsigned_abs().max(y.unsigned_abs()) <= FARTHEST
}

/// Applying a change gives the change that undoes it.
#[derive(Serialize, Deserialize)]
struct Change {
    toggled: Vec<Pair>,
    /// The nodes that gain or lose an object.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    objects: Vec<Pair>,
    seed: Pair,
}

/// Its JSON is what the browser stores, so the fields are a released format.
#[derive(Serialize, Deserialize)]
pub struct Editor {
    v: u32,
    /// Always one of `nodes`.
    seed: Pair,
    nodes: FxHashSet<Pair>,
    /// None is among `nodes`.
    #[serde(default, skip_serializing_if = "FxHashSet::is_empty")]
    objects: FxHashSet<Pair>,
    undo: Vec<Change>,
    redo: Vec<Change>,
    /// It was run and not changed since, so a link holds it.
    #[serde(default)]
    run: bool,
    /// Whether the last entry of `undo` is the stroke under way.
    #[serde(skip)]
    in_stroke: bool,
    #[serde(skip)]
    loose: FxHashSet<Pair>,
}

fn too_many() -> Error {
    Error::Input(
        "The editor holds at most 20,000 particles and as many objects. Open a file for a larger start.".into(),
    )
}

impl Editor {
    /// The first node is the seed.
    pub fn new(nodes: &[Node], objects: &[Node]) -> Result<Editor, Error> {
        let (undo, redo, loose) = Default::default();
        let mut editor = Editor {
            v: 1,
            seed: (0, 0),
            nodes: FxHashSet::from_iter([(0, 0)]),
            objects: FxHashSet::default(),
            undo,
            redo,
            run: false,
            in_stroke: false,
            loose,
        };
        editor.replace(nodes, objects)?;
        editor.undo.clear();
        Ok(editor)
    }

    pub fn from_stored(text: &str) -> Result<Editor, Error> {
        let sound = |editor: &Editor| {
            let changed = editor
                .undo
                .iter()
                .chain(&editor.redo)
                .flat_map(|change| change.toggled.iter().chain(&change.objects).chain([&change.seed]));
            editor.v == 1
                && editor.nodes.contains(&editor.seed)
                && editor.nodes.iter().chain(&editor.objects).chain(changed).all(|&it| in_range(it))
        };
        let damaged = Error::Input("The drawing stored in this browser is damaged or from a newer Amoebot.".into());
        let mut editor = serde_json::from_str(text).ok().filter(sound).ok_or(damaged)?;
        editor.recheck();
        Ok(editor)
    }

    pub fn stored(&self) -> String {
        serde_json::to_string(self).unwrap_or_default()
    }

    pub fn note_run(&mut self) {
        self.run = true;
    }

    pub fn was_run(&self) -> bool {
        self.run
    }

    pub fn seed(&self) -> Node {
        node(self.seed)
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn contains(&self, at: Node) -> bool {
        self.nodes.contains(&pair(at))
    }

    /// Every node, and whether it is cut off from the seed.
    pub fn nodes(&self) -> impl Iterator<Item = (Node, bool)> {
        self.nodes.iter().map(|it| (node(*it), self.loose.contains(it)))
    }

    pub fn objects(&self) -> impl Iterator<Item = Node> {
        self.objects.iter().map(|&it| node(it))
    }

    /// Whether it has just these nodes, with the first as its seed, and these objects.
    pub fn shows(&self, nodes: &[Node], objects: &[Node]) -> bool {
        nodes.first() == Some(&self.seed()) && pairs(nodes) == self.nodes && pairs(objects) == self.objects
    }

    pub fn loose(&self) -> usize {
        self.loose.len()
    }

    pub fn can_undo(&self) -> bool {
        !self.undo.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.redo.is_empty()
    }

    /// What is changed from now on is undone together.
    pub fn begin_stroke(&mut self) {
        self.in_stroke = false;
    }

    /// Particles take the place of objects.
    pub fn paint(&mut self, nodes: &[Node]) -> Result<(), Error> {
        let added = &pairs(nodes) - &self.nodes;
        if self.len() + added.len() > MOST_NODES {
            return Err(too_many());
        }
        self.change(&added, &(&added & &self.objects), self.seed);
        Ok(())
    }

    /// Objects take the place of particles, but not of the seed.
    pub fn paint_objects(&mut self, nodes: &[Node]) -> Result<(), Error> {
        let mut added = &pairs(nodes) - &self.objects;
        added.remove(&self.seed);
        if self.objects.len() + added.len() > MOST_NODES {
            return Err(too_many());
        }
        self.change(&(&added & &self.nodes), &added, self.seed);
        Ok(())
    }

    /// The seed stays.
    pub fn erase(&mut self, nodes: &[Node]) {
        let mut erased = pairs(nodes);
        erased.remove(&self.seed);
        self.change(&(&erased & &self.nodes), &(&erased & &self.objects), self.seed);
    }

    pub fn move_seed(&mut self, to: Node) -> Result<(), Error> {
        self.paint(&[to])?;
        self.change(&pairs(&[]), &pairs(&[]), if self.contains(to) { pair(to) } else { self.seed });
        Ok(())
    }

    /// One change that can be undone. The first node is the seed.
    pub fn replace(&mut self, nodes: &[Node], objects: &[Node]) -> Result<(), Error> {
        let seed = nodes.first().filter(|_| nodes.len().max(objects.len()) <= MOST_NODES).ok_or_else(too_many)?;
        self.begin_stroke();
        self.change(&(&pairs(nodes) ^ &self.nodes), &(&pairs(objects) ^ &self.objects), pair(*seed));
        self.begin_stroke();
        Ok(())
    }

    pub fn undo(&mut self) {
        let undone = self.undo.pop().map(|change| self.apply(change));
        self.redo.extend(undone);
        self.begin_stroke();
    }

    pub fn redo(&mut self) {
        let redone = self.redo.pop().map(|change| self.apply(change));
        self.undo.extend(redone);
        self.begin_stroke();
    }

    pub fn drawing(&self) -> Result<Drawing, Error> {
        if let count @ 1.. = self.loose() {
            let (particles, them) = if count == 1 { ("particle is", "it") } else { ("particles are", "them") };
            return Err(Error::Input(format!(
                "{count} {particles} not connected to the seed, and the model needs one connected system. Join or erase {them}."
            )));
        }
        Drawing::new(&self.seed_first()).map_err(|fault| Error::Input(fault.to_string()))
    }

    /// The first Undo then shows `other`, and the second this drawing again.
    pub fn keep_under_undo(&mut self, other: &Editor) -> Result<(), Error> {
        let (nodes, objects) = (self.seed_first(), self.objects().collect::<Vec<_>>());
        self.replace(&other.seed_first(), &other.objects().collect::<Vec<_>>())?;
        self.replace(&nodes, &objects)
    }

    fn seed_first(&self) -> Vec<Node> {
        std::iter::once(&self.seed)
            .chain(self.nodes.iter().filter(|&&it| it != self.seed))
            .map(|&it| node(it))
            .collect()
    }

    fn change(&mut self, toggled: &FxHashSet<Pair>, objects: &FxHashSet<Pair>, seed: Pair) {
        if toggled.is_empty() && objects.is_empty() && seed == self.seed {
            return;
        }
        let inverse = self.apply(Change {
            toggled: toggled.iter().copied().collect(),
            objects: objects.iter().copied().collect(),
            seed,
        });
        match self.undo.last_mut().filter(|_| self.in_stroke) {
            Some(stroke) => {
                stroke.toggled.extend(inverse.toggled);
                stroke.objects.extend(inverse.objects);
            }
            None => self.undo.push(inverse),
        }
        self.in_stroke = true;
        self.redo.clear();
        while self.undo.iter().map(|change| change.toggled.len() + change.objects.len() + 4).sum::<usize>()
            > MOST_REMEMBERED
        {
            self.undo.remove(0);
        }
    }

    fn apply(&mut self, change: Change) -> Change {
        for (set, toggled) in [(&mut self.nodes, &change.toggled), (&mut self.objects, &change.objects)] {
            for &at in toggled {
                if !set.remove(&at) {
                    set.insert(at);
                }
            }
        }
        let seed = std::mem::replace(&mut self.seed, change.seed);
        self.run = false;
        self.recheck();
        Change { seed, ..change }
    }

    fn recheck(&mut self) {
        self.loose = self.nodes.clone();
        let mut stack = vec![self.seed];
        while let Some(at) = stack.pop() {
            if self.loose.remove(&at) {
                stack.extend(node(at).neighbours().map(pair));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn strokes_undo_and_redo_whole_and_survive_storage() {
        let row = |xs: &[i32]| xs.iter().map(|&x| Node::new(x, 0)).collect::<Vec<_>>();
        let mut editor = Editor::new(&row(&[0, 1]), &[]).unwrap();
        editor.paint(&row(&[2])).unwrap();
        editor.paint(&row(&[3, 4])).unwrap();
        editor.begin_stroke();
        editor.erase(&row(&[0, 2]));
        assert!(editor.drawing().unwrap_err().to_string().starts_with("2 particles are not connected"));
        let mut editor = Editor::from_stored(&editor.stored()).unwrap();
        assert_eq!((editor.len(), editor.loose()), (4, 2));
        editor.undo();
        editor.undo();
        assert_eq!(editor.drawing().unwrap().nodes(), row(&[0, 1]));
        editor.redo();
        editor.move_seed(Node::new(5, 0)).unwrap();
        assert_eq!(editor.drawing().unwrap().nodes(), row(&[5, 4, 3, 2, 1, 0]));
        editor.undo();
        assert_eq!(editor.drawing().unwrap().nodes(), row(&[0, 1, 2, 3, 4]));
    }

    #[test]
    fn objects_and_particles_take_each_others_place_and_undo_together() {
        let row = |xs: &[i32]| xs.iter().map(|&x| Node::new(x, 0)).collect::<Vec<_>>();
        let mut editor = Editor::new(&row(&[0, 1, 2]), &row(&[5])).unwrap();
        editor.paint_objects(&row(&[0, 2, 3])).unwrap();
        assert!(editor.shows(&row(&[0, 1]), &row(&[2, 3, 5])));
        editor.begin_stroke();
        editor.paint(&row(&[2])).unwrap();
        editor.erase(&row(&[5]));
        let mut editor = Editor::from_stored(&editor.stored()).unwrap();
        assert!(editor.shows(&row(&[0, 1, 2]), &row(&[3])));
        editor.undo();
        editor.undo();
        assert!(editor.shows(&row(&[0, 1, 2]), &row(&[5])));
    }

    #[test]
    fn a_version_1_stored_drawing_opens() {
        let stored =
            r#"{"v":1,"seed":[1,0],"nodes":[[0,0],[1,0]],"undo":[{"toggled":[[1,0]],"seed":[0,0]}],"redo":[]}"#;
        let mut editor = Editor::from_stored(stored).unwrap();
        assert_eq!(editor.drawing().unwrap().nodes(), [Node::new(1, 0), Node::ORIGIN]);
        editor.undo();
        assert_eq!(editor.drawing().unwrap().nodes(), [Node::ORIGIN]);
        assert!(Editor::from_stored(&stored.replace("\"v\":1", "\"v\":2")).is_err());
    }
}
