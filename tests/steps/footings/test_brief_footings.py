"""What a brief book keeps of the footings."""

from builder import heading, output_of, write_project
from calcbook.document import Checks, View
from calcbook.document.sheets import flattened

# Side in feet, and dead load in kips, on soil of 3 ksf. 60 / 4² and 30 / 3² are over it.
PADS = {"Fails": (4, 60), "Light": (3, 5), "Large": (8, 20), "Over": (3, 30)}


def test_a_brief_book_works_every_failure_and_tables_the_rest(tmp_path):
    toml = f'{heading()}[soil]\nbearing = "3000 psf"\n[footings]\nfc = "3000 psi"\n'
    members, loads = "mark,level,type,start,section,self_weight\n", "member,case,value\n"
    for at, (name, (side, kips)) in enumerate(PADS.items()):
        toml += f'[[footings.types]]\nname = "{name}"\nunder = "C{name}"\nsize = ["{side} ft", "{side} ft"]\n'
        toml += f'thickness = "18 in"\nbars = "{2 * side} #4"\nhooks = true\n'
        members += f'C{name},2,column,"({20 * at} ft, 0 ft)",12x12 concrete,0\n'
        loads += f"C{name},D,{kips} kip\n"
    folder = write_project(tmp_path, toml + '[[levels]]\nname = "2"\nelevation = "10 ft"\n', members, loads)
    sheets = output_of(folder, "footings").report.sheets
    brief = {each.id: list(flattened(each.pieces, View("governing"))) for each in sheets}
    assert {name for name, blocks in brief.items() if not blocks} == {"footing:Light"}
    assert all(each.blocks for each in sheets)
    (rest,) = (each for each in brief["footings"] if isinstance(each, Checks))
    assert rest.lines[0].title == "Light under CLight: soil pressure"
