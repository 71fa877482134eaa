"""The density of a solid material, from the words that describe it."""

import re

from calcbook.parsing.hints import Mistake, suggestion
from calcbook.reading.findings import Findings, brief
from calcbook.reading.materials import table_weight

# The first pattern found in a material's description names its entry in the table of densities, if it has one.
_MATERIAL_WORDS = (
    (r"light ?-?weight|\blwc?\b|glulam|\bglb?\b|\blvl\b|\bpsl\b|\blsl\b|\bclt\b|masonry|\bcmu\b", None),
    (r"\b(?:filled|encased|composite)\b", None),
    (r"(?:plain|unreinforced) concrete", "plain concrete"),
    (r"concrete|\bconc\b|\brc\b", "reinforced concrete"),
    (r"douglas|\bdf\b", "douglas fir"),
    (r"southern (?:yellow )?pine|\bsyp\b", "southern pine"),
    (r"steel", "steel"),
    (r"alumini?um", "aluminum"),
)
# Any word but these may mean that it is hollow or light, as "block", "stud" and "aerated" do.
_SOLID_WORDS = """
    concrete conc rc reinforced unreinforced plain cast in place situ insitu cip poured site precast pre prestressed
    stressed post tensioned pt normal weight normalweight nw nwc wt high strength gray grey white exposed smooth
    architectural shotcrete
    steel metal carbon mild stainless galvanized galvanised painted hot rolled plate bar rod flat
    aluminum aluminium alloy
    douglas fir larch df dfl l southern yellow pine syp wood timber softwood lumber sawn dimension dimensional
    select sel str ss no dense north south treated pressure kd dry btr better and ply
    astm en aisc csa grade gr class fy fc fck f c w jr psi ksi mpa n
    solid structural default generic basic standard typ typical existing new exterior interior with drop caps
    beam girder joist rafter header column col pier pilaster slab wall shear bearing retaining foundation basement
    rectangular rectangle rect square round circular dia diameter ø x m mm cm ft inch inches thick
"""
_SOLID = frozenset(_SOLID_WORDS.split())
_WORD = re.compile(r"(?![^\W\d_]\d)[^\W\d_]+")  # but not the one letter of a grade, such as A992 or C30
# Beside a material, a section's name may be any label; so there only words that are known to matter count.
_NOT_SOLID = re.compile(
    r"hollow|void|cored|cellular|aerated|block|\b(?:aac|icf|hss|[rsc]hs|tub(?:e|ular)|pipe|tee|waffle|sandwich)\b"
)
_WITH_CAVITIES = re.compile(r"stud|\bframed\b|cavity|curtain")


def may_be_hollow(material: str, section: str) -> bool:
    return bool(_NOT_SOLID.search(f"{material} {section}".lower()))


def named_density(material: str, section: str, findings: Findings, is_wall: bool = False) -> float:
    """In pcf. The words are the material's, or failing that the section's."""
    described, section = (material or section).lower(), section.lower()
    entry = next((entry for pattern, entry in _MATERIAL_WORDS if re.search(pattern, described)), None)
    if entry is None or re.search(_MATERIAL_WORDS[0][0], section):
        known = [entry for _, entry in _MATERIAL_WORDS if entry]
        remedy = suggestion("", known).replace("Use one of", "or a material")
        raise Mistake("This section needs a density", f"Give density, such as 35 pcf, or self_weight, {remedy}")
    doubted = [word for word in _WORD.findall(described) if word not in _SOLID]
    doubted += _NOT_SOLID.findall(section) + _WITH_CAVITIES.findall(section) * is_wall
    if doubted:
        plain = entry.removeprefix("reinforced ")
        raise Mistake(
            f'This section needs a density: with "{brief(doubted[0], 40)}", it may not be solid {plain}',
            f'Give self_weight or density; or, if it is solid, the material "{plain}".',
        )
    return table_weight(entry, findings)
