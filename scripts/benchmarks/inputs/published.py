"""Results of others. They come from papers, or from workbooks that are not worth a reader."""

from typing import NamedTuple


class IshGaps(NamedTuple):
    best_run: float
    mean: float


#: The improved skyline based heuristic of Wei, Hu, Leung and Zhang 2017, averaged over the instances used here.
#: From a workbook under Result/ in HolyChen/Strip-Packing.
ISH = {
    "c": IshGaps(0.22, 0.43),
    "bkw": IshGaps(0.13, 0.15),
    "hopper-n": IshGaps(0.79, 1.11),
    "cx": IshGaps(0.31, 0.40),
    "2sp": IshGaps(2.62, 2.72),
    "bwmv": IshGaps(0.98, 1.08),
    "nice": IshGaps(0.48, 0.53),
    "zdf": IshGaps(0.36, 0.52),
}

#: From the same workbook: the mean bound of the ten files of each class of `bwmv`, by their number of pieces.
CLASS_BOUNDS = {
    f"class{number:02}_{pieces:03}": bound
    for pieces, bounds in {
        40: (121.6, 39.1, 328.8, 123.9, 1053.8, 323.5, 1049.7, 922.0, 2189.2, 642.8),
        100: (304.4, 100.5, 832.7, 322.0, 2617.4, 843.8, 2627.0, 2362.8, 5430.5, 1476.5),
    }.items()
    for number, bound in enumerate(bounds, 1)
}

#: Mean heights by set and flags, from a workbook in the history of fontanf/packingsolver. Those for any number of
#: stages are by Wei et al. 2014.
GUILLOTINE_HEIGHTS = {
    ("c", "--guillotine"): 82.90,
    ("c", "--guillotine --rotate"): 82.24,
    ("bkw", "--guillotine"): 178.00,
    ("bkw", "--guillotine --rotate"): 177.92,
    ("hopper-n", "--guillotine"): 209.20,
    ("hopper-n", "--guillotine --rotate"): 203.91,
    ("bwmv", "--guillotine"): 1208.60,
    ("bwmv", "--guillotine --rotate"): 1126.21,
    ("bwmv", "--stages 3"): 1208.47,
    ("bwmv", "--stages 2 --first-cut across"): 1231.24,
}

#: The sheets for a whole set, by set and flags: for each instance the least in the tables of Gardeyn and Wauters 2022
#: and in packingsolver's lists. That for `large` is from Gardeyn's own run.
SHEETS = {
    ("bwmv", ""): 3304,
    ("bwmv", "--rotate"): 3200,
    ("bwmv", "--guillotine"): 3309,
    ("bwmv", "--rotate --guillotine"): 3202,
    ("bwmv", "--stages 3"): 3315,
    ("bwmv", "--rotate --stages 3"): 3204,
    ("imahori", "--stages 3"): 10678,
    ("large", "--rotate --guillotine"): 291,
}

#: The orders of `furniture` whose optimum with guillotine cuts Becker's thesis proves, and the sum of these optima.
SOLVED_FURNITURE = [f"a{number:02}" for number in (*range(1, 9), 10, 12, 13, 15, 17, 20, 22, 23)]
SOLVED_FURNITURE_SHEETS = 194

#: Per cent of the sheets that is covered, with guillotine cuts: Gardeyn and Wauters 2022.
UTILISATION = {"hopper-m": "97.85", "nice100": "91.8", "path100": "95.5", "nice300": "93.3", "path300": "95.5"}

#: The area of the least box for the squares 1 to n, from n = 1: Korf, and OEIS A038666.
LEAST_AREAS = (
    *(1, 6, 15, 35, 60, 99, 154, 210, 300, 405, 513, 667, 836),
    *(1035, 1265, 1512, 1794, 2139, 2491, 2890, 3344, 3822, 4352, 4928, 5547),
)
#: The width and the height of that box for some greater n.
LEAST_BOXES = {26: (70, 89), 27: (74, 94), 28: (63, 123), 29: (81, 106), 30: (51, 186), 31: (95, 110), 32: (85, 135)}


class Atlas(NamedTuple):
    width: int
    height: int
    empty_pixels: int


#: From the README of TeamHypersomnia/rectpack2D.
RECTPACK2D = {"rectpack2d_small": Atlas(1896, 2382, 10982), "rectpack2d_tiny": Atlas(866, 871, 9288)}

#: The waste of each set of ROADEF/EURO 2018 in millions of mm²: that of the winner's code in 180 s and in 3600 s, from
#: results.ods in fontanf/roadef2018, and the best known, from packingsolver's list of 2025.
GLASS_WASTE = {"glass-a": (102.9, 90.6, 80.1), "glass-b": (306.5, 280.4, 238.6)}
