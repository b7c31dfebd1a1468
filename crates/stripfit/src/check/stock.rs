//! Each sheet is of the job's stock, no more are used than there are, and they come in order if they must.

use super::faults::Faults;
use crate::model::{FaultKind, Job, Ordinal, Stock};

/// The index in the stock of each of so many sheets. It is empty on a strip, and if the layout does not tell.
pub(super) fn check(job: &Job, stated: Option<&[usize]>, sheets: usize, faults: &mut Faults) -> Vec<usize> {
    let mut report = |message: String| faults.add(FaultKind::WrongStock, &[], || message);
    let stock = job.stock();
    let indices = match stated {
        Some([_, ..]) if !job.is_on_stock() => {
            report(
                "the layout is on stock sheets and the job is on a roll; give the stock that it was packed on".into(),
            );
            return Vec::new();
        }
        _ if !job.is_on_stock() => return Vec::new(),
        Some(indices) => indices.to_vec(),
        None if stock.len() == 1 || sheets == 0 => vec![0; sheets],
        None => {
            report("the layout does not say of which stock its sheets are; give \"sheet_stock\"".into());
            return Vec::new();
        }
    };
    if indices.len() != sheets {
        report(format!("\"sheet_stock\" lists {} sheets and the pieces lie on {sheets}", indices.len()));
        return Vec::new();
    }
    if let Some(sheet) = indices.iter().position(|&index| index >= stock.len()) {
        let (entries, index, sheet) = (stock.len(), indices[sheet], Ordinal(sheet));
        report(format!("\"sheet_stock\" has {index} for sheet {sheet}, and the job's {entries} entries count from 0"));
        return Vec::new();
    }
    let mut counts = vec![0_u64; stock.len()];
    indices.iter().for_each(|&index| counts[index] += 1);
    for (index, (entry, count)) in stock.iter().zip(counts).enumerate() {
        if let Some(quantity) = entry.quantity().filter(|&quantity| count > quantity) {
            let size = format!("{} x {}", entry.width(), entry.height());
            report(format!(
                "{count} sheets of stock {}, {size}, are used and its quantity is {quantity}",
                Ordinal(index)
            ));
        }
    }
    if job.in_order() {
        let takes_some = |(_, entry): &(usize, &Stock)| job.items().iter().any(|item| entry.takes(item));
        let copies = |(index, entry): (usize, &Stock)| (0..entry.quantity().unwrap_or(u64::MAX)).map(move |_| index);
        let listed = job.usable_stock().filter(takes_some).flat_map(copies);
        if let Some((sheet, (&own, due))) = indices.iter().zip(listed).enumerate().find(|(_, (own, due))| *own != due) {
            let [sheet, own, due] = [sheet, own, due].map(Ordinal);
            faults.add(FaultKind::OutOfTurn, &[], || {
                format!("sheet {sheet} is of stock {own}, and the next in order is of stock {due}")
            });
        }
    }
    indices
}
