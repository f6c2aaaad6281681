//! Moves discs apart until none overlap.

use predom_graph::internal::NONE;

use super::point::Point;

#[derive(Clone, Copy)]
pub(super) struct Disc {
    pub(super) center: Point,
    pub(super) radius: f32,
}

/// Finds the discs near a place. Each is listed in all the squares that its box meets. The squares wrap round, so
/// few of them serve any plane.
pub(super) struct Grid {
    side: f32,
    /// The number of squares in a row, which is a power of two.
    width: u32,
    /// For each square, its latest entry.
    latest: Vec<u32>,
    /// A disc, and the square's entry before this one.
    entries: Vec<(u32, u32)>,
}

impl Grid {
    /// For about `count` discs that lie side by side, in squares of this `side`.
    pub(super) fn new(count: usize, side: f32) -> Grid {
        let width = (2 * count.isqrt() + 2).next_power_of_two();
        Grid { side, width: width as u32, latest: vec![NONE; width * width], entries: Vec::new() }
    }

    /// With squares of the discs' mean area, there are O(1) entries for a disc on average.
    fn fitting(discs: &[Disc]) -> Grid {
        let square = discs.iter().map(|disc| disc.radius * disc.radius).sum::<f32>() / discs.len() as f32;
        Grid::new(discs.len(), 3.0 * square.sqrt())
    }

    fn squares(&self, disc: Disc) -> impl Iterator<Item = usize> + use<> {
        // A cast rounds towards 0, so it gets no negative number.
        let (width, line) = (self.width, |place: f32| (f64::from(place / self.side) + 1e9) as u32);
        let [columns, rows] = [disc.center.x, disc.center.y]
            .map(|middle| line(middle - disc.radius)..line(middle + disc.radius) + 1);
        let square = move |column: u32, row: u32| {
            (column & (width - 1)) as usize * width as usize + (row & (width - 1)) as usize
        };
        columns.flat_map(move |column| rows.clone().map(move |row| square(column, row)))
    }

    pub(super) fn insert(&mut self, id: usize, disc: Disc) {
        self.squares(disc).for_each(|square| {
            let before = std::mem::replace(&mut self.latest[square], self.entries.len() as u32);
            self.entries.push((id as u32, before));
        });
    }

    /// The discs that may overlap `disc`, some more than once.
    pub(super) fn near(&self, disc: Disc) -> impl Iterator<Item = usize> + '_ {
        let entry = |at: u32| self.entries.get(at as usize);
        self.squares(disc).flat_map(move |square| {
            std::iter::successors(entry(self.latest[square]), move |last| entry(last.1))
                .map(|entry| entry.0 as usize)
        })
    }
}

/// Lets discs that are within `margin` of each other push, the small giving way to the large. That
/// spreads them evenly, but promises nothing.
pub(super) fn spread(discs: &mut [Disc], margin: f32, rounds: usize) {
    // In a heap each disc meets all the others. Some of them are enough to loosen it.
    const MOST_NEIGHBOURS: usize = 48;
    let mut near = Vec::new();
    for _ in 0..rounds {
        let mut grid = Grid::fitting(discs);
        for (id, fallback) in (0..discs.len()).zip(Point::directions()) {
            near.clear();
            near.extend(
                grid.near(Disc { radius: discs[id].radius + margin, ..discs[id] }).take(MOST_NEIGHBOURS),
            );
            for &other in &near {
                let (way, [own, theirs]) =
                    (discs[id].center - discs[other].center, [id, other].map(|at| discs[at].radius));
                let overlap = own + theirs + margin - way.length();
                if overlap > 0.0 {
                    let push =
                        way.unit().unwrap_or(fallback) * (0.7 * overlap / (own * own + theirs * theirs));
                    discs[id].center += push * (theirs * theirs);
                    discs[other].center += push * -(own * own);
                }
            }
            grid.insert(id, discs[id]);
        }
    }
}

/// Moves each disc in turn to the nearest place that is clear of those before it.
pub(super) fn separate(discs: &mut [Disc]) {
    const WIDENING: f32 = 0.05;
    let mut grid = Grid::fitting(discs);
    // Each sets out another way. Else the discs of a heap would try the same few places, and be flung ever further.
    for (id, start) in (0..discs.len()).zip(Point::directions()) {
        let Disc { center, radius } = discs[id];
        // The search widens by a factor, so it leaves a crowd of any size in O(log n) steps.
        let distances =
            std::iter::successors(Some(0.0), |distance| Some(distance + WIDENING * (distance + radius)));
        let mut spiral =
            distances.zip(Point::directions()).map(|(distance, way)| center + way.turned(start) * distance);
        let mut obstacle = None;
        let is_clear = |&center: &Point| {
            let overlaps =
                |&other: &usize| (discs[other].center - center).length() < discs[other].radius + radius;
            // What was in the way of the last place is often in the way of this one.
            obstacle =
                obstacle.filter(overlaps).or_else(|| grid.near(Disc { center, radius }).find(overlaps));
            obstacle.is_none()
        };
        discs[id].center = spiral.find(is_clear).expect("the spiral has no end");
        grid.insert(id, discs[id]);
    }
}
