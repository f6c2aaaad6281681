//! Points of the plane.

use std::ops::{Add, AddAssign, Mul, Sub};

#[derive(Clone, Copy, Default, Debug, PartialEq)]
pub(crate) struct Point {
    pub(crate) x: f32,
    pub(crate) y: f32,
}

impl Point {
    pub(super) const ZERO: Point = Point { x: 0.0, y: 0.0 };
    pub(super) const RIGHT: Point = Point { x: 1.0, y: 0.0 };

    pub(super) fn square(self) -> f32 {
        self.x * self.x + self.y * self.y
    }

    pub(crate) fn length(self) -> f32 {
        self.square().sqrt()
    }

    /// The direction of this vector, if it has one.
    pub(super) fn unit(self) -> Option<Point> {
        let length = self.length();
        (length > 1e-12).then(|| self * length.recip())
    }

    /// The point at `distance` from `center`, in the direction of this one.
    pub(super) fn at_distance(self, center: Point, distance: f32) -> Point {
        center + (self - center).unit().unwrap_or(Point::RIGHT) * distance
    }

    /// This vector, turned by the angle of the unit vector `by`.
    pub(super) fn turned(self, by: Point) -> Point {
        Point { x: self.x * by.x - self.y * by.y, y: self.x * by.y + self.y * by.x }
    }

    /// Unit vectors a golden angle apart, so that any few in a row point all round.
    pub(super) fn directions() -> impl Iterator<Item = Point> {
        let golden = Point { x: -0.737_368_9, y: 0.675_490_3 };
        std::iter::successors(Some(Point::RIGHT), move |last| last.turned(golden).unit())
    }

    pub(super) fn middle(points: &[Point]) -> Point {
        Point::mean(points.iter().map(|&point| (point, 1.0)))
    }

    /// The weighted mean of some points, of which there is at least one.
    pub(super) fn mean(points: impl Iterator<Item = (Point, f32)>) -> Point {
        let mut sums = [0.0; 3];
        for (point, weight) in points {
            let terms = [point.x * weight, point.y * weight, weight];
            sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum += f64::from(term));
        }
        Point { x: (sums[0] / sums[2]) as f32, y: (sums[1] / sums[2]) as f32 }
    }
}

impl Add for Point {
    type Output = Point;

    fn add(self, other: Point) -> Point {
        Point { x: self.x + other.x, y: self.y + other.y }
    }
}

impl AddAssign for Point {
    fn add_assign(&mut self, other: Point) {
        *self = *self + other;
    }
}

impl Sub for Point {
    type Output = Point;

    fn sub(self, other: Point) -> Point {
        Point { x: self.x - other.x, y: self.y - other.y }
    }
}

impl Mul<f32> for Point {
    type Output = Point;

    fn mul(self, factor: f32) -> Point {
        Point { x: self.x * factor, y: self.y * factor }
    }
}
