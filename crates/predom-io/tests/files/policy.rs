//! The rules on repeats, loops and weights that all formats share.

use std::collections::BTreeMap;

use predom_io::{Note, ReadErrorKind, ReadOptions, Repeats};
use predom_testkit::config;
use proptest::prelude::*;

use crate::support::{assert_reads, assert_refused, assert_refused_with, read_with};

/// The edge from 1 to 2 with this weight on line 3, in each format that has a line for an edge.
fn one_edge(weight: &str) -> [String; 5] {
    [
        format!("source,target,weight\n\n1,2,{weight}"),
        format!("%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 {weight}"),
        format!("*Vertices 2\n*Edges\n1 2 {weight}"),
        format!("graph [\nnode [ id 1 ] node [ id 2 ]\nedge [ source 1 target 2 weight {weight} ] ]"),
        format!(
            "<graphml><graph>\n<node id='1'/><node id='2'/>\n<edge source='1' target='2'><data key='weight'>{weight}</data></edge></graph></graphml>"
        ),
    ]
}

#[test]
fn a_bad_weight_is_refused_unless_weights_are_ignored() {
    for weight in ["-1", "NaN", "inf", "+INF", "1e1001", "heavy"] {
        for text in one_edge(weight) {
            assert_refused(&text, ReadErrorKind::Weight, 3, "unweighted(true)");
            assert_eq!(read_with(ReadOptions::new().unweighted(true), &text), ("1-2:1".into(), vec![]));
        }
    }
}

#[test]
fn a_zero_is_dropped_and_its_vertices_stay() {
    for text in one_edge("0.0") {
        assert_eq!(read_with(&ReadOptions::new(), text), ("1 2".into(), vec![Note::ZeroWeights(1)]));
    }
}

#[test]
fn decimals_add_up_exactly() {
    assert_reads("a,b,0.1\nb,a,0.2\nb,c,3e-1", "a-b:0.3 b-c:0.3");
}

#[test]
fn too_wide_a_range_is_rounded_or_refused() {
    let (text, close) = ("a,b,1\nb,c,1e-60", "a,b,1\nb,c,1.2345678901234567e-28");
    assert_refused_with(&ReadOptions::new(), text, ReadErrorKind::Weight, None, "allow_rounding(true)");
    assert_reads(close, "a-b:1 b-c:123456789e-36");
    assert_eq!(
        read_with(ReadOptions::new().allow_rounding(true), text),
        ("a-b:1 b-c:1e-36".into(), vec![Note::Rounded("1e-36".parse().unwrap())])
    );
    assert_refused_with(
        ReadOptions::new().forbid_rounding(true),
        close,
        ReadErrorKind::Weight,
        None,
        "too many digits",
    );
}

#[test]
fn unweighted_repeats_are_one_edge_unless_summed() {
    let text = "a,b,5\na,b,7\nb,c,1";
    assert_eq!(
        read_with(ReadOptions::new().unweighted(true), text),
        ("a-b:1 b-c:1".into(), vec![Note::RepeatsDropped(1)])
    );
    assert_eq!(read_with(ReadOptions::new().unweighted(true).repeats(Repeats::Sum), text).0, "a-b:2 b-c:1");
}

#[test]
fn nine_mirrored_edges_in_ten_make_each_pair_count_once() {
    let total = |pairs: usize| {
        let text = String::from_iter((0..pairs).map(|at| format!("{at} {0} 2\n{0} {at} 2\n", at + 1)));
        ReadOptions::new()
            .read((text + "0 70 5\n0 70 5").as_bytes(), "-")
            .unwrap()
            .0
            .total_weight()
            .to_string()
    };
    assert_eq!([total(9), total(8)], ["28", "42"]);
}

proptest! {
    #![proptest_config(config(1000))]

    #[test]
    fn repeats_merge_as_stated(
        mut arcs in prop::collection::vec((0..4u8, 0..4u8, 0..4u32), 0..8),
        doubled: bool,
        extra in prop::option::weighted(0.3, (0..4u8, 0..4u8, 0..4u32)),
        repeats in prop::sample::select(&[Repeats::Auto, Repeats::Sum, Repeats::Max][..]),
    ) {
        if doubled {
            arcs.extend(arcs.clone().into_iter().rev().map(|(from, to, weight)| (to, from, weight)));
        }
        arcs.extend(extra);
        let text: String = arcs.iter().map(|(from, to, weight)| format!("{from},{to},{weight}\n")).collect();
        let (outline, notes) = read_with(ReadOptions::new().repeats(repeats), format!("from,to,weight\n{text}"));

        let loops = arcs.iter().filter(|arc| arc.0 == arc.1).count();
        let mut kept: Vec<_> = arcs.iter().copied().filter(|arc| arc.0 != arc.1 && arc.2 > 0).collect();
        let zeros = arcs.len() - loops - kept.len();
        let copies = |arc| kept.iter().filter(|&&other| other == arc).count();
        let pairs = |arc: (u8, u8, u32)| copies(arc).min(copies((arc.1, arc.0, arc.2)));
        let is_image = |at: usize| kept[at].0 > kept[at].1 && kept[..at].iter().filter(|&&other| other == kept[at]).count() < pairs(kept[at]);
        let (images, others): (Vec<_>, Vec<_>) = (0..kept.len()).partition(|&at| is_image(at));
        let mirrored = repeats == Repeats::Auto && 20 * images.len() >= 9 * kept.len();
        if mirrored {
            kept = others.into_iter().map(|at| kept[at]).collect();
        }
        let mut edges = BTreeMap::new();
        for &(from, to, weight) in &kept {
            let merged = edges.entry((from.min(to), from.max(to))).or_insert(0);
            *merged = if repeats == Repeats::Max { weight.max(*merged) } else { weight + *merged };
        }
        let is_isolated = |&v: &u8| arcs.iter().any(|arc| arc.0 == v || arc.1 == v) && edges.keys().all(|edge| edge.0 != v && edge.1 != v);
        let words = edges.iter().map(|((from, to), weight)| format!("{from}-{to}:{weight}"));
        let words: Vec<_> = words.chain((0..4).filter(is_isolated).map(|vertex| vertex.to_string())).collect();
        prop_assert_eq!(outline, words.join(" "));

        let merged: fn(usize) -> Note = if repeats == Repeats::Max { Note::RepeatsDropped } else { Note::RepeatsSummed };
        let rules = [Note::SelfLoops, Note::ZeroWeights, Note::Mirrored, merged];
        let counts = [loops, zeros, if mirrored { images.len() } else { 0 }, kept.len() - edges.len()];
        let expected: Vec<_> = rules.iter().zip(counts).filter(|&(_, count)| count > 0).map(|(note, count)| note(count)).collect();
        prop_assert_eq!(notes, expected);
    }
}
