"""What the name of an element may say about its job.

Each list runs English, Scandinavian, German, Dutch, French, Spanish, Russian, and then other languages.
"""

import re
from enum import Enum, auto
from functools import cache, lru_cache

from loadpath.structure.drawing import Product
from loadpath.structure.vocabulary import Synonyms, any_of, plain


class Word(Enum):
    SITE = auto()
    MARKER = auto()
    FURNISHING = auto()
    FOOTING = auto()
    PILE = auto()
    FASTENER = auto()
    FITTING = auto()
    SEAT = auto()
    TRIM = auto()
    BATTEN = auto()
    CLADDING = auto()
    STAIR = auto()
    PARTITION = auto()
    CARPENTRY = auto()
    BAR = auto()
    DECK = auto()
    WALL = auto()
    SOLID = auto()
    FORMWORK = auto()
    VESSEL = auto()
    PLANTER = auto()
    GROUND_COVER = auto()
    CHIMNEY = auto()
    RETAINING = auto()


_SYNONYMS = {
    Word.SITE: """tree, trees, shrub*, bush, hedge, planting, terrain, topo, topography, toposurface,
        toposolid, lawn, paving, pavement, road, kerb, car, cars, vehicle, truck, bicycle, parking space,
        person, people, rpc, entourage, terreng, busk, bil, baum, *laubbaum, *nadelbaum, strauch, hecke,
        gelände*, pkw, lkw, fahrrad, parkplatz, struik, terrein, maaiveld, fiets, arbre, voiture, árbol,
        terreno, coche, рельеф, автомобиль""",
    Word.MARKER: """marker, origin, geo reference, base point, survey point, north arrow, model text,
        clearance, provisionforvoid, provisionforspace, origo, nullpunkt*, *markierung*, richtungspfeil,
        nordpfeil, nulpunt, sparing, origine, réservation""",
    Word.FURNISHING: """furniture, table, desk, chair, sofa, bed, shelf, shelves, cabinet, wardrobe, counter,
        worktop, duct, pipe, luminaire, lamp, solar, møbel, bord, stol, hylle, tisch, stuhl, *schrank, regal,
        leuchte, meubel, tafel, stoel, kast, meuble, chaise, mesa, silla, мебель, стол""",
    Word.FOOTING: """footing*, foundation*, pile cap, ground beam, grade beam, *fundament*, såle, ringmur,
        grunnmur, frostschürze, *fundering*, fund, poer, semelle*, fondation*, longrine*, zapata*,
        cimentación, cimiento*, фундамент*, ростверк""",
    Word.PILE: "pile, piles, micropile*, pel, pæl, påle, *pfahl, heipaal, boorpaal, *pieu, pilote, свая",
    Word.FASTENER: """nut, bolt, bolts, washer, screw, anchor, dowel, shear stud, rebar, mutter, skrue,
        *schraube, bolzen, *anker, moer, bout, ring, wartel, écrou, boulon, rondelle, tuerca, tornillo, болт,
        гайка, шайба""",
    Word.FITTING: """cleat, gusset, stiffener, hanger, shoe, base plate, end plate, cap plate, fin plate,
        beslag, bjelkesko, fotplate, lasche, steife, *blech, fußplatte, kopfplatte, *plaat, platine,
        gousset""",
    Word.SEAT: "padstone, bearing pad, foot, pedestal, plinth, stub, *sockel, stützenfuß, søylesko, søylefot",
    Word.TRIM: """mullion, glazing bar, stringer, railing, handrail, guardrail, balustrade, baluster, gutter,
        hand rail, knee rail, mid rail, toe plate, toe board, kick plate, knieleiste, fußleiste,
        downpipe, fascia, skirting, barge board, rekkverk, håndløper, takrenne, vindski, *geländer, handlauf,
        *sprosse, *wange, *rinne, fallrohr, *leuning, trapboom, dakgoot, meneau, garde corps, main courante,
        limon, gouttière, barandilla, перила, поручень""",
    Word.BATTEN: """batten*, lath, *lekt, *lekter, sløyfe, läkt, latte, dachlatte*, konterlatte*, *lattung,
        panlat*, tengel*, liteau*""",
    Word.CLADDING: """glazing, glass, glazed, cladding, curtain, skylight, rooflight, facade, *kledning, glas,
        *verglasung, *fassade*, *verkleidung, beglazing, gevel*, vitrage, bardage, витраж""",
    Word.STAIR: "stair, stairs, staircase, *trapp, *treppe, trap, escalier, escalera, лестница",
    Word.PARTITION: """partition*, movable, plumbingwall, non bearing, non load bearing, non structural,
        drywall, furring, lettvegg*, ikke bærende, leichtbauwand, trockenbau*, nichttragend*, nicht tragend*,
        vorsatzschale, toilettentrennwand, niet dragend*, voorzetwand, cloison*, non porteur, tabique*,
        перегородк*, tramezz*, divisória*, ścianka działowa""",
    Word.CARPENTRY: """rafter*, joist*, purlin*, stud, studs, collar, batten*, *sperre, sperr, takås,
        *stender, gulvbjelke, hanebjelke, *sparren, *pfette, kehlbalken, zange, spoor, *gording, chevron*,
        solive*, panne, cabio, стропил*""",
    Word.BAR: """beam, girder, column, post, lintel, brace, truss, *bjelke, *søyle, drager, *balken, *träger,
        *stütze, unterzug, *ligger, *balk, kolom, poutre, poteau, viga, pilar, балка, колонна,
        takstol, dachbinder, fachwerkbinder, dakspant, cercha, ферма""",
    Word.DECK: """slab, floor, deck, roof, *dekke, gulv, tak, *decke, dach, *vloer, dak, dalle, plancher,
        toiture, losa, forjado, перекрытие""",
    Word.WALL: "wall, *vegg, *vägg, *wand, muur, mur, muro, стена",
    Word.FORMWORK: "formwork, shuttering, forskaling, betonschalung, bekisting, coffrage, encofrado",
    Word.VESSEL: """tank, cistern, pool, hot tub, jacuzzi, whirlpool, aquarium, vanntank, *basseng, boblebad,
        badestamp, wassertank, zisterne, pufferspeicher, schwimmbecken, watertank, buffervat, zwembad,
        citerne, piscine, piscina, cisterna, бассейн, резервуар""",
    Word.PLANTER: """planter, planters, raised bed, plantekasse, blomsterkasse, pflanztrog, pflanzkübel,
        hochbeet, plantenbak, jardinière, jardinera, вазон""",
    Word.GROUND_COVER: """lawn, turf, soil, topsoil, green roof, paving, pavers, pavement, plen,
        belegningsstein, rasen, dachbegrünung, pflaster, gazon, bestrating, pelouse, pavage, césped,
        газон""",
    Word.CHIMNEY: "chimney, skorstein, skorsten, schornstein, schoorsteen, cheminée, chimenea, дымоход",
    Word.RETAINING: """retaining*, støttemur, støttevegg, stödmur, *stützwand, *stützmauer, keerwand,
        keermuur, soutènement, contención, подпорн*""",
    Word.SOLID: """solid, mass timber, plank*, decking, massiv*, heltre, vollholz, brettstapel*, massief,
        massif""",
}
_NUMBER = re.compile(r"\d+")


def words_of(product: Product) -> frozenset[Word]:
    return words_in(product.name) | words_in(product.type_name) | words_in(product.predefined)


@lru_cache(maxsize=256)
def words_in(text: str) -> frozenset[Word]:
    # Without their numbers, the names of a thousand joists are one name.
    return _words_in(_NUMBER.sub(" ", text[:300])) if text else frozenset()


@lru_cache(maxsize=4096)
def _words_in(text: str) -> frozenset[Word]:
    text = plain(text)
    return frozenset(word for word, pattern in _patterns().items() if pattern.search(text))


@cache
def _patterns() -> dict[Word, Synonyms]:
    return {word: any_of(synonyms) for word, synonyms in _SYNONYMS.items()}
