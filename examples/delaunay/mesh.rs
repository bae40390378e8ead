//! A planar graph that knows the order of the edges around each vertex. It has no geometry.

/// An edge with a direction. Its two directions have adjacent numbers.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Edge(u32);

impl Edge {
    pub fn reversed(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// An edge's origin, and its neighbours among the edges that leave that vertex.
#[derive(Clone, Copy)]
struct Links {
    origin: u32,
    counterclockwise: Edge,
    clockwise: Edge,
}

#[derive(Default)]
pub struct Mesh {
    links: Vec<Links>,
    /// Edges that were removed, whose room can be used again.
    spare: Vec<Edge>,
}

impl Mesh {
    pub fn origin(&self, edge: Edge) -> u32 {
        self.links[edge.0 as usize].origin
    }

    pub fn end(&self, edge: Edge) -> u32 {
        self.origin(edge.reversed())
    }

    /// The next edge counterclockwise about the origin.
    pub fn counterclockwise(&self, edge: Edge) -> Edge {
        self.links[edge.0 as usize].counterclockwise
    }

    /// The next edge clockwise about the origin.
    pub fn clockwise(&self, edge: Edge) -> Edge {
        self.links[edge.0 as usize].clockwise
    }

    /// The edge that follows along the face on the left.
    pub fn next(&self, edge: Edge) -> Edge {
        self.clockwise(edge.reversed())
    }

    /// A new edge that is joined to no other.
    pub fn add(&mut self, origin: u32, end: u32) -> Edge {
        let edge = self.spare.pop().unwrap_or(Edge(self.links.len() as u32));
        let alone = |origin, edge| Links { origin, counterclockwise: edge, clockwise: edge };
        self.links.resize(self.links.len().max((edge.0 | 1) as usize + 1), alone(origin, edge));
        self.links[edge.0 as usize] = alone(origin, edge);
        self.links[edge.reversed().0 as usize] = alone(end, edge.reversed());
        edge
    }

    /// A new edge from the end of `from` to the origin of `to`, across the face on their left.
    pub fn connect(&mut self, from: Edge, to: Edge) -> Edge {
        let edge = self.add(self.end(from), self.origin(to));
        self.splice(edge, self.next(from));
        self.splice(edge.reversed(), to);
        edge
    }

    pub fn remove(&mut self, edge: Edge) {
        for direction in [edge, edge.reversed()] {
            self.splice(direction, self.clockwise(direction));
        }
        self.spare.push(edge);
    }

    /// Joins the rings of edges about the origins of `a` and `b`, or splits them if they are one.
    pub fn splice(&mut self, a: Edge, b: Edge) {
        for (edge, after) in [(a, self.counterclockwise(b)), (b, self.counterclockwise(a))] {
            self.links[edge.0 as usize].counterclockwise = after;
            self.links[after.0 as usize].clockwise = edge;
        }
    }

    /// The corners of each face that has three, but for the face on the left of `outside`.
    pub fn triangles(&self, outside: Edge) -> Vec<[u32; 3]> {
        let face = |first: Edge| {
            let edges = [first, self.next(first), self.next(self.next(first))];
            let is_triangle = self.next(edges[2]) == first && !edges.contains(&outside);
            // Each is listed once, from its least edge.
            (is_triangle && first < edges[1].min(edges[2])).then(|| edges.map(|it| self.origin(it)))
        };
        (0..self.links.len() as u32).map(Edge).filter_map(face).collect()
    }
}
