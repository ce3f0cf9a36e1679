"""Which of a worker's memory is moved to huge pages."""

from app.commands import memory

MAPS = b"""55d000-55e000 r-xp 00001000 fe:00 12 /usr/bin/python3
55e000-55f000 rw-p 00002000 fe:00 12 /usr/bin/python3
600000-a00000 rw-p 00000000 00:00 0 [heap]
7f0000-7f8000 rw-p 00000000 00:00 0
7f8000-7f9000 ---p 00000000 00:00 0
7f9000-7fa000 rw-s 00000000 fe:00 13 /data/my selector.db-shm
7fc000-7fd000 rw-p 00000000 00:00 0 [stack]
"""


def test_only_the_heaps_count():
    assert memory.heaps(MAPS) == [(0x600000, 0xA00000), (0x7F0000, 0x7F8000)]


def test_nothing_is_moved_where_huge_pages_are_missing_or_switched_off(tmp_path, monkeypatch):
    asked = []
    monkeypatch.setattr(memory, "_HUGE_PAGES", tmp_path / "enabled")
    monkeypatch.setattr(memory, "heaps", lambda maps: asked.append(maps) or [])
    memory.use_huge_pages()
    (tmp_path / "enabled").write_text("always madvise [never]")
    memory.use_huge_pages()
    assert asked == []
