"""A student uploads a log in a real JupyterLab, and reads its study."""

from playwright.sync_api import expect

from benchmarks.browser import running_lab
from tests.browsing import needs_chromium

pytestmark = needs_chromium
CAUSE = "<script>x</script> $5 and $6"


def test_upload_confirm_study_and_save(tmp_path):
    rows = [f"0{day}/02/2024;{day},5;{CAUSE}" for day in (1, 2, 5, 9)]
    (tmp_path / "été.csv").write_text("\n".join(["Date;Durée (h);Cause", *rows]), "cp1252")
    with running_lab(tmp_path / "course", tmp_path) as lab:
        lab.open("notebooks/07_your_own_data.ipynb")
        sources = [cell["source"] for cell in lab.run_all()]
        cell = lab.show_cell(next(k for k, s in enumerate(sources) if s.endswith("upload()")))
        with lab.page.expect_file_chooser() as chooser:
            cell.get_by_role("button", name="Upload a log").click()
        chooser.value.set_files(tmp_path / "été.csv")
        expect(cell.get_by_role("alert")).to_contain_text("may come first", timeout=60_000)
        cell.get_by_label("Dates", exact=True).select_option(index=1)
        expect(cell.get_by_label("Downtime", exact=True)).to_have_value("Durée (h)", timeout=60_000)
        cell.get_by_role("button", name="Study it").click()
        expect(cell.get_by_text("Downtime: 19 h")).to_be_visible(timeout=60_000)
        expect(cell.get_by_role("cell", name=CAUSE).last).to_have_text(CAUSE)
        cell.get_by_role("button", name="Save the report").click()
        expect(cell.get_by_text("Saved beside")).to_be_visible(timeout=60_000)
        assert lab.outside_requests == []
    assert (tmp_path / "course/notebooks/été-report.html").exists()
