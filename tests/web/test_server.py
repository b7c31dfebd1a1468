"""The server's guards and limits."""

import hashlib
import http.client
import json
from urllib.parse import urlencode, urlsplit

import pytest
from artwork import pdf, picture
from support import run

JOB = '{"width": 10, "items": [{"width": 4, "height": 2.5, "quantity": 3}]}'


def ask(address, path, body=None, **headers):
    connection = http.client.HTTPConnection(urlsplit(address).netloc, timeout=60)
    connection.request("GET" if body is None else "POST", path, body, headers)
    response = connection.getresponse()
    return response.status, response.read().decode(), response.headers


def test_the_page_is_on_loopback_with_a_strict_policy(address):
    status, _, headers = ask(address, "/")
    assert (urlsplit(address).hostname, status) == ("127.0.0.1", 200)
    assert headers["Content-Security-Policy"].startswith("default-src 'none'")
    assert "unsafe" not in headers["Content-Security-Policy"]


def test_a_foreign_host_or_origin_is_refused(address):
    port = urlsplit(address).port
    assert ask(address, "/api/read", JOB, Host=f"localhost:{port}", Origin=f"http://localhost:{port}")[0] == 200
    for host in f"shop.example:{port}", f"127.0.0.1.example:{port}", "127.0.0.1":
        assert ask(address, "/", Host=host)[0] == 403
    for origin in "http://shop.example", "null", f"http://127.0.0.1:{port + 1}":
        assert ask(address, "/api/read", JOB, Origin=origin)[0] == 403


def test_no_request_reaches_a_file(address, tmp_path):
    (tmp_path / "job.json").write_text(JOB)
    assert [ask(address, path)[0] for path in ("/job.json", f"/..{tmp_path}/job.json")] == [404, 404]
    assert ask(address, "/api/read", str(tmp_path / "job.json"))[0] == 422
    assert ask(address, "/api/render/out.svg", JOB)[0] == 404


def test_defects_and_kept_pieces_are_never_read_from_a_path(address, tmp_path):
    values = {"defects": "x,y,width,height\n9,0,1,1\n", "keep": '[{"item": 0, "x": 1, "y": 2}]'}
    for name, value in values.items():
        status, answer, _ = ask(address, f"/api/read?{urlencode({name: value})}", JOB)
        assert (status, name in json.loads(answer)["job"]) == (200, True)
        path = tmp_path / f"{name}.txt"
        path.write_text(value)
        in_query = ask(address, f"/api/read?{urlencode({name: path})}", JOB)
        in_job = ask(address, "/api/read", json.dumps({**json.loads(JOB), name: str(path)}))
        for status, answer, _ in in_query, in_job:
            assert (status, "no file is opened" in answer) == (422, True)


def test_no_request_opens_a_picture(address, tmp_path):
    """A picture that exists gets the same answers as one that does not."""
    path = picture(tmp_path / "a.png", dpi=(300, 300))
    layout = run("pack", path, "--width", "22in", "--json").stdout
    job = json.dumps(json.loads(layout)["job"])
    requests = [("/api/read", job), ("/api/read?trim=true", f"file,width,height\n{path},2,1\n")]
    requests += [("/api/read?width=22in", "file\na.png\n"), ("/api/explain", job)]
    requests += [(f"/api/render/{ending}", layout) for ending in ("json", "pdf", "print.pdf", "print.png")]

    def answers():
        connection = http.client.HTTPConnection(urlsplit(address).netloc, timeout=60)
        for target, body in requests:
            connection.request("POST", target, body)
            response = connection.getresponse()
            yield response.status, response.read()

    before = list(answers())
    assert [status for status, _ in before] == [200, 200, 422, 200, 200, 200, 422, 422]
    assert b'"file"' not in before[0][1] + before[4][1]
    path.unlink()
    assert list(answers()) == before


def album_of(address, name, contents):
    picture = json.loads(ask(address, f"/api/page/picture?name={name}", contents)[1])
    return json.loads(ask(address, "/api/page/album", json.dumps([[name, picture["id"]]]))[1])["id"]


def test_with_an_album_a_name_is_still_no_path(address, tmp_path):
    path = picture(tmp_path / "a.png", dpi=(300, 300))
    layout = run("pack", path, "--width", "22in", "--json").stdout
    requests = [("/api/read?album=x", f"file\n{name}\n") for name in (path, "a.png")]
    requests += [
        ("/api/render/print.pdf?album=x", layout),
        (f"/api/page/thumbnail?album=x&{urlencode({'name': path})}", ""),
    ]
    before = [ask(address, *request)[:2] for request in requests]
    assert [status for status, _ in before] == [422] * 4
    contents = path.read_bytes()
    path.unlink()
    assert [ask(address, *request)[:2] for request in requests] == before

    albums = album_of(address, "a.png", contents), "x"
    assert list(tmp_path.iterdir()) == []
    assert [ask(address, f"/api/read?album={album}", "file\na.png\n")[0] for album in albums] == [200, 422]


def test_a_picture_is_known_only_by_its_contents(address, tmp_path):
    contents = picture(tmp_path / "logo.png").read_bytes()
    album_of(address, "logo.png", contents)
    own, guess = hashlib.sha256(contents).hexdigest(), "logo.png"
    albums = [json.loads(ask(address, "/api/page/album", json.dumps([["a", id]]))[1]) for id in (own, guess)]
    assert [album["missing"] for album in albums] == [[], [guess]]
    for album in albums[1]["id"], "logo.png", "":
        assert ask(address, f"/api/page/thumbnail?album={album}&name=logo.png", "")[0] == 422


def test_a_print_takes_a_pdf_from_the_album_and_not_from_a_file_of_that_name(address, tmp_path):
    contents = pdf(tmp_path / "card.pdf", "").read_bytes()
    layout = run("pack", "card.pdf", "--width", "5in", "--json", cwd=tmp_path).stdout
    (tmp_path / "card.pdf").write_text("no picture")
    album = album_of(address, json.loads(layout)["job"]["items"][0]["file"], contents)
    for ending in "print.pdf", "print.png", "pdf":
        connection = http.client.HTTPConnection(urlsplit(address).netloc, timeout=60)
        connection.request("POST", f"/api/render/{ending}?album={album}", layout)
        assert connection.getresponse().status == 200


def test_pack_streams_events_and_layouts(address):
    started, progress, *_, layout, done = map(json.loads, ask(address, "/api/pack?spacing=1", JOB)[1].splitlines())
    assert (started["event"], progress["height"], layout["height"], done["event"]) == ("started", 6, 6, "done")
    assert ask(address, f"/api/stop/{started['id']}", "")[0] == 404


@pytest.mark.parametrize(
    ("path", "body", "status", "words"),
    [
        ("/api/read", b" " * ((64 << 20) + 1), 413, "64 MiB"),
        ("/api/pack?time_limit=601", JOB, 422, "600 seconds"),
        ("/api/pack", JOB.replace("3", "100001"), 422, "100000"),
        ("/api/explain", JOB.replace("3", "20001"), 422, "20000"),
        ("/api/pack", JOB.replace("3", '99999, "id": "' + "x" * 400 + '"'), 422, "32 MiB"),
        ("/api/read?path=x", JOB, 422, "no setting"),
        ("/api/render/svg", JOB, 422, "placements"),
    ],
    ids=lambda value: str(value)[:24],
)
def test_refusals_say_why(address, path, body, status, words):
    answer = ask(address, path, body)
    assert answer[0] == status
    assert words in json.loads(answer[1])["error"]


def test_a_busy_port_is_named(address):
    port = urlsplit(address).port
    assert f"port {port} is in use" in run("serve", "--port", port, status=2).stderr


def test_only_the_servers_own_layouts_keep_their_bound_as_proven(address):
    # Proving this bound takes more than the short search that a layout from elsewhere gets.
    job = "".join(f"{100 + 173 * n % 701} x {100 + 307 * n % 641}\n" for n in range(1, 12))
    layout = ask(address, "/api/pack?width=1370&rotate=yes&time_limit=60", job)[1].splitlines()[-2]
    assert "· optimal" in ask(address, "/api/render/svg", layout)[1]
    assert "stated bound" in ask(address, "/api/render/svg", json.dumps(json.loads(layout), indent=1))[1]


def test_a_warning_comes_with_its_file(address):
    layout = ask(address, "/api/pack?width=6m", "1 x 1")[1].splitlines()[-2]
    connection = http.client.HTTPConnection(urlsplit(address).netloc, timeout=60)
    connection.request("POST", "/api/render/plot.pdf", layout)
    assert "wider than 5.08 m" in json.loads(connection.getresponse().headers["stripfit-warning"])[0]


def test_a_problem_is_data(address):
    (problem,) = json.loads(ask(address, "/api/read?width=10", "name,w,h\nsign,14,3\n")[1])["problems"]
    assert [problem[key] for key in ("kind", "row", "line", "setting")] == ["does_not_fit", 2, 2, "rotate"]
    assert {"setting": "rotate", "value": "true"} in problem["reason"]
    assert problem["parts"] == ['line 2 ("sign")', ": ", *problem["reason"]]
    assert problem["message"].endswith("(--rotate)")


def test_stock_is_given_in_the_query_and_never_names_a_file(address, tmp_path):
    _, progress, *_, layout, _ = map(json.loads, ask(address, "/api/pack?stock=4x2.5@2", JOB)[1].splitlines())
    assert (progress["cost"], layout["cost"], layout["format"]) == (6, 6, "stripfit-layout/2")
    assert ask(address, "/api/render/svg", json.dumps(layout))[0] == 200
    (tmp_path / "stock.csv").write_text("width,height\n9,9\n")
    for path, body in ("/api/read?stock=stock.csv", JOB), ("/api/read", '{"stock": "stock.csv", "items": []}'):
        status, answer, _ = ask(address, path, body)
        assert (status, "no file is opened" in answer) == (422, True)


def test_guillotine_cuts_are_asked_for_in_the_query(address):
    *_, layout, _ = map(json.loads, ask(address, "/api/pack?stages=2&kerf=0.5", JOB)[1].splitlines())
    assert (layout["job"]["stages"], layout["spacing"], len(layout["cuts"]) > 0) == (2, 0.5, True)


def test_a_list_without_a_width_keeps_its_stock_and_its_materials(address):
    def job(body, query=""):
        return json.loads(ask(address, f"/api/read{query}", body)[1])["job"]

    listed = "Stock:\n9 x 9\nParts:\n2 x 3\n"
    assert ([sheet["width"] for sheet in job(listed)["stock"]], "stock" in job(listed, "?width=9")) == ([9], False)
    items = job("width,height,material\n1,2,oak\n1,2,ash\n")["items"]
    assert [item["material"] for item in items] == ["oak", "ash"]
