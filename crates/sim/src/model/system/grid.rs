//! Sparse storage for the infinite lattice: 8 × 8 tiles, made on demand and linked to their neighbours.
//!
//! Memory follows the nodes in use, whatever their outline, and stepping to a neighbour needs no hashing.

use crate::model::lattice::{Direction, Node};
use rustc_hash::FxHashMap;

const SIDE: i32 = 8;
const AREA: usize = (SIDE * SIDE) as usize;
/// A tile's link to itself; links 0 to 5 go to the tiles in the six directions.
const OWN: usize = 6;

/// Where a node is stored. Nodes without a tile all share tile 0, which stays blank.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Site(u32);

impl Site {
    #[inline]
    pub fn tile(self) -> usize {
        self.0 as usize / AREA
    }

    #[inline]
    pub fn cell(self) -> usize {
        self.0 as usize % AREA
    }
}

/// For each cell and direction: the link to follow, and the cell in that tile.
static STEPS: [[(u8, u8); 6]; AREA] = {
    let mut steps = [[(0, 0); 6]; AREA];
    let mut index = 0;
    while index < AREA * 6 {
        let cell = (index / 6) as i32;
        let to = Node::new(cell % SIDE, cell / SIDE).neighbour(Direction::ALL[index % 6]);
        let mut link = 0;
        while link < OWN {
            let tile = Node::ORIGIN.neighbour(Direction::ALL[link]);
            if tile.x == to.x.div_euclid(SIDE) && tile.y == to.y.div_euclid(SIDE) {
                break;
            }
            link += 1;
        }
        steps[index / 6][index % 6] = (link as u8, cell_of(to) as u8);
        index += 1;
    }
    steps
};

const fn cell_of(node: Node) -> u32 {
    (node.y.rem_euclid(SIDE) * SIDE + node.x.rem_euclid(SIDE)) as u32
}

fn tile_of(node: Node) -> Node {
    Node::new(node.x.div_euclid(SIDE), node.y.div_euclid(SIDE))
}

#[derive(Clone)]
pub(crate) struct Grid<C> {
    cells: Vec<C>,
    /// For each tile, the first sites of the tiles it links to. The eighth is unused, and spares a bounds check.
    links: Vec<[u32; 8]>,
    /// Tiles form a lattice of their own; this is each one's node in it.
    tile_nodes: Vec<Node>,
    /// The first site of the tile at each node of that lattice.
    first_sites: FxHashMap<Node, u32>,
}

impl<C: Copy + Default> Grid<C> {
    pub fn new() -> Grid<C> {
        Grid {
            cells: vec![C::default(); AREA],
            links: vec![[0; 8]],
            tile_nodes: vec![Node::ORIGIN],
            first_sites: FxHashMap::default(),
        }
    }

    /// The site of `node`, for reading only.
    pub fn find(&self, node: Node) -> Site {
        Site(self.first_sites.get(&tile_of(node)).copied().unwrap_or(0) + cell_of(node))
    }

    /// The site of `node`, ready for writing.
    pub fn claim(&mut self, node: Node) -> Site {
        let site = self.find(node);
        if site.tile() != 0 {
            return site;
        }
        let tile = tile_of(node);
        let first = self.cells.len() as u32;
        let mut links = [0; 8];
        links[OWN] = first;
        for direction in Direction::ALL {
            if let Some(&other) = self.first_sites.get(&tile.neighbour(direction)) {
                links[direction as usize] = other;
                self.links[Site(other).tile()][direction.opposite() as usize] = first;
            }
        }
        if self.cells.capacity() - self.cells.len() < AREA {
            // A rewound copy has no spare room, and doubling the largest grids would break the page's memory budget.
            self.cells.reserve_exact(self.cells.len() / 4 + AREA);
        }
        self.cells.resize(self.cells.len() + AREA, C::default());
        self.links.push(links);
        self.tile_nodes.push(tile);
        self.first_sites.insert(tile, first);
        Site(first + cell_of(node))
    }

    /// The neighbour of a claimed site, for reading only.
    #[inline(always)]
    pub fn step(&self, site: Site, direction: Direction) -> Site {
        let (link, cell) = STEPS[site.cell()][direction as usize];
        Site(self.links[site.tile()][usize::from(link & 7)] + u32::from(cell))
    }

    /// The neighbour of a claimed site, ready for writing.
    #[inline]
    pub fn claim_step(&mut self, site: Site, direction: Direction) -> Site {
        let next = self.step(site, direction);
        if next.tile() != 0 { next } else { self.claim(self.node(site).neighbour(direction)) }
    }

    /// The cells around a claimed site, clockwise from east.
    #[inline(always)]
    pub fn around(&self, site: Site) -> [C; 6] {
        use Direction::*;
        let at = |direction| self[self.step(site, direction)];
        [at(E), at(SE), at(SW), at(W), at(NW), at(NE)]
    }

    pub fn node(&self, site: Site) -> Node {
        let tile = self.tile_nodes[site.tile()];
        let cell = site.cell() as i32;
        Node::new(tile.x * SIDE + cell % SIDE, tile.y * SIDE + cell / SIDE)
    }

    /// Every tile's least and greatest corner, with its rows from south to north, each with its western node.
    pub fn tiles(&self) -> impl Iterator<Item = (Node, Node, impl Iterator<Item = (Node, &[C])>)> {
        self.tile_nodes.iter().zip(self.cells.chunks_exact(AREA)).skip(1).map(|(tile, cells)| {
            let least = Node::new(tile.x * SIDE, tile.y * SIDE);
            let rows = (least.y..).map(move |y| Node::new(least.x, y)).zip(cells.chunks_exact(SIDE as usize));
            (least, Node::new(least.x + SIDE - 1, least.y + SIDE - 1), rows)
        })
    }

    pub fn tile_count(&self) -> usize {
        self.tile_nodes.len()
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.cells[..]) + self.tile_count() * 64
    }
}

impl<C> std::ops::Index<Site> for Grid<C> {
    type Output = C;

    #[inline(always)]
    fn index(&self, site: Site) -> &C {
        &self.cells[site.0 as usize]
    }
}

impl<C> std::ops::IndexMut<Site> for Grid<C> {
    #[inline(always)]
    fn index_mut(&mut self, site: Site) -> &mut C {
        debug_assert!(site.tile() != 0, "only claimed sites may be written");
        &mut self.cells[site.0 as usize]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn memory_follows_the_nodes_and_not_their_bounding_box() {
        for (dx, dy) in [(1, -1), (1, 0), (0, -1), (1, 1)] {
            let mut grid = Grid::<u32>::new();
            for i in 0..100_000 {
                let node = Node::new(3 + i * dx, i * dy);
                let site = grid.claim(node);
                assert_eq!(grid.node(site), node);
            }
            assert!(grid.bytes() < 100_000 * 90, "{}", grid.bytes());
        }
    }
}
