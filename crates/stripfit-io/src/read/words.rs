//! The words of cut lists in English, German, French, Spanish, Italian, Dutch and Portuguese.
//!
//! Each list is in lower case, with the words of a phrase run together.

use std::borrow::Cow;

pub(super) const WIDTH: &str =
    "width widths wide wid wd breite largeur larg ancho anchura larghezza breedte largura across";
pub(super) const HEIGHT: &str = "height heights high ht hgt höhe hoehe hauteur haut alto altura altezza hoogte along";
pub(super) const LENGTH: &str =
    "length lengths long len lng länge laenge longueur largo longitud lunghezza lengte comprimento";
pub(super) const DEPTH: &str = "depth drop tiefe profondeur fondo profundidad profondità diepte profundidade";
pub(super) const SIZE: &str = "size sizes dimension dimensions dims format größe groesse maß maße abmessung abmessungen \
    taille tamaño medida medidas dimensiones misura misure dimensioni formato maat afmeting afmetingen formaat tamanho \
    dimensões dimensão";
pub(super) const QUANTITY: &str = "quantity quantities qty qnty quant count copies demand anzahl anz menge stückzahl \
    stueckzahl quantité qté cantidad cant ctd copias quantità qtà copie aantal hoeveelheid quantidade qtd qtde";
/// Titles that mean a quantity only when they stand alone.
pub(super) const PIECES: &str = "pcs pieces q n amount amt nooff numberoff off howmany numberofpieces noofpieces noofpcs \
    numberofparts numberofitems numpieces stück stueck stk stck nombre nb nbre pièces exemplaires piezas unidades uds \
    pezzi pz stuks peças";
pub(super) const ID: &str = "id identifier";
pub(super) const NAME: &str = "name label designation title bezeichnung benennung désignation nom libellé étiquette \
    etiqueta nome etichetta naam";
pub(super) const DESCRIPTION: &str = "description desc part piece item panel ref reference code sku file filename design \
    product article beschreibung teil bauteil artikel pièce référence descripción pieza referencia descrizione pezzo \
    articolo omschrijving onderdeel descrição peça referência";
/// Titles of a running number, which some lists use for the quantity.
pub(super) const NUMBER: &str = "no nr num number nummer numéro número numero pos position";
pub(super) const ROTATE: &str = "rotate rotation rotatable rotated rot turn turnable canrotate mayrotate allowrotation \
    allowrotate rotationallowed canturn mayturn canberotated ignoregrain ignoredirection drehen drehbar drehung \
    drehenerlaubt tourner pivoter pivotable rotación rotar girar giro rotazione ruotare ruota ruotabile draaien \
    draaibaar roteren rotatie rotação rodar rotacionar";
pub(super) const FIXED: &str = "oriented fixed locked lock lockrotation rotationlock rotationlocked norotate norotation \
    donotrotate fixedorientation directional";
pub(super) const GRAIN: &str = "grain grained graindirection grainline nap maserung faserrichtung fadenlauf fil \
    sensdufil droitfil veta venatura nerf nerfrichting veio";
pub(super) const ENABLED: &str = "enabled enable active include included use aktiv aktiviert actif activé activo \
    habilitado attivo abilitato actief ativo";
pub(super) const DISABLED: &str = "disabled disable inactive exclude excluded skip ignore deaktiviert désactivé \
    desactivado disabilitato inactief desativado";
pub(super) const MATERIAL: &str = "material materials materialname materialtype mat substrate media fabric werkstoff \
    stoff matériau matière matériel tissu tela materiale tessuto materiaal stof tecido";
pub(super) const THICKNESS: &str =
    "thickness thick thk dicke stärke staerke épaisseur espesor grosor spessore dikte espessura";
pub(super) const UNIT: &str = "unit units uom einheit unité unidad unità eenheid unidade";

pub(super) const RAW: &str = "raw rough cut cutting gross roh zuschnitt brutto brut brute débit bruto bruta corte grezzo \
    grezza taglio ruw ruwe zaag";
pub(super) const FINISHED: &str = "finished finish final net trim fertig netto fini finie finale neto neta acabado \
    acabada finito finita";
/// Words that add nothing to a title, as in "Part width" or "Largeur de la pièce".
pub(super) const FILLER: &str = "part piece item panel rect rectangle image print label of the in en em de du la del \
    della da do van teil teile pièce pieza pezzo peça";

pub(super) const TOTAL: &str = "total totals subtotal grandtotal sum summe gesamt gesamtsumme zwischensumme insgesamt \
    somme totaux soustotal suma totales totale somma totaal subtotaal som soma";
const YES: &str = "yes y true t 1 x on ok allowed ja j wahr oui o vrai sí s verdadero vero waar sim verdadeiro";
const NO: &str = "no n false f 0 off none nein falsch keine ohne non faux aucun falso nee geen onwaar não";
pub(super) const DIRECTIONS: &str = "l w h v length width height long lengthwise widthwise along across vertical \
    horizontal längs quer länge breite longueur largeur largo ancho lunghezza larghezza lengte breedte comprimento largura";

const ACCENTS: &[(&str, &str)] = &[
    ("àáâãäå", "a"),
    ("ç", "c"),
    ("èéêë", "e"),
    ("ìíîï", "i"),
    ("ñ", "n"),
    ("òóôõöº", "o"),
    ("ùúûü", "u"),
    ("ß", "ss"),
];

/// Lower case without accents, whether those are part of a letter or follow it.
pub(super) fn fold(text: &str) -> String {
    let mut folded = String::new();
    for letter in text.to_lowercase().chars().filter(|letter| !('\u{300}'..='\u{36f}').contains(letter)) {
        match ACCENTS.iter().find(|(accented, _)| !letter.is_ascii() && accented.contains(letter)) {
            Some((_, plain)) => folded += plain,
            None => folded.push(letter),
        }
    }
    folded
}

/// The words of a title, folded. `PartWidth_mm` has three.
pub(super) fn split(title: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut previous = ' ';
    for letter in title.chars().take(200) {
        if previous.is_ascii_lowercase() && letter.is_ascii_uppercase() {
            spaced.push(' ');
        }
        spaced.push(letter);
        previous = letter;
    }
    fold(&spaced)
        .split(|letter: char| !letter.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(String::from)
        .collect()
}

/// The words of a list, folded as [`split`] folds them.
pub(super) fn of(list: &str) -> impl Iterator<Item = Cow<'_, str>> {
    list.split_ascii_whitespace().map(|word| if word.is_ascii() { word.into() } else { fold(word).into() })
}

pub(super) fn has(list: &str, word: &str) -> bool {
    of(list).any(|known| known == word)
}

pub(super) fn yes_or_no(text: &str) -> Option<bool> {
    match text {
        "true" | "TRUE" | "yes" | "1" | "✓" | "✔" | "☑" | "✅" => Some(true),
        "false" | "FALSE" | "no" | "0" | "-" | "✗" | "✘" | "☐" | "❌" => Some(false),
        _ => {
            let word = fold(text.trim_end_matches(".0"));
            if has(YES, &word) { Some(true) } else { has(NO, &word).then_some(false) }
        }
    }
}
