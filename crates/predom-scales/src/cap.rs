//! Clusters of at most a given size.

use predom_graph::Cancelled;
use predom_graph::internal::{NONE, renumber};
use predom_leiden::Resolution;
use predom_leiden::internal::Start;

use crate::agreement::Labels;
use crate::runner::Runner;
use crate::singles::house_singles;
use crate::tuning::FAN_OUT;

impl Runner<'_> {
    /// Splits each connected cluster of over `most` members at ever higher resolutions above this `resolution`, until
    /// its parts fit. It gives some nested clusterings on the way, the last of which fits, or none if `labels` do.
    pub fn cap(
        &self,
        labels: &[u32],
        resolution: Resolution,
        most: usize,
    ) -> Result<Vec<(Resolution, Vec<u32>)>, Cancelled> {
        let _span = tracing::info_span!("cap").entered();
        let (mut labels, mut height, highest) =
            (labels.to_vec(), self.height_above(resolution), self.limits().1);
        let (mut levels, mut kept) = (Vec::new(), None::<(Vec<u32>, usize)>);
        loop {
            let count = renumber(&mut labels);
            let sizes = Labels { labels: &labels, count }.sizes();
            let largest = sizes.iter().max().map_or(0, |&size| size as usize);
            match &kept {
                None if largest <= most => return Ok(levels),
                None => kept = Some((labels.clone(), largest)),
                Some((above, size)) if largest <= most || largest * FAN_OUT <= *size => {
                    // Single vertices may fill a cluster up to the size that the next level splits anyway.
                    house_singles(self.rows(), &mut labels, Some(above), largest.max(most));
                    levels.push((self.resolution(height - 1), labels.clone()));
                    kept = None;
                    continue;
                }
                Some(_) => {}
            }
            let region = |&label: &u32| if sizes[label as usize] as usize > most { label } else { NONE };
            let regions = Vec::from_iter(labels.iter().map(region));
            let parts = match height <= highest {
                true => self.run(height, Start::Within(&regions), self.iterations())?,
                false => Vec::from_iter(0..labels.len() as u32),
            };
            for ((label, region), part) in labels.iter_mut().zip(regions).zip(parts) {
                *label = if region == NONE { *label } else { count as u32 + part };
            }
            height = height.min(highest) + 1;
        }
    }
}
