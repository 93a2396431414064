-- Indexes that a rebuild changes in different ways. Column n is the insert order.

create function hash(n bigint) returns int language sql immutable
  as $$ select ('x' || left(md5(n::text), 7))::bit(28)::int $$;

-- Runs under many prefixes, on several narrow columns.
create table order_lines (n int, shop int, ord int, line int, primary key (shop, ord, line));
insert into order_lines select g, hash(g / 10) % 30, g / 10, g % 10 from generate_series(0, 199999) g;

-- Five values, very many times each.
create table statuses (n int, status int);
create index statuses_key on statuses (status);
insert into statuses select g, hash(g) % 5 from generate_series(1, 200000) g;

-- Keys of 16 bytes: random; time-ordered; time-ordered, but random within each millisecond.
create table uuid_v4 (n int, id uuid primary key);
insert into uuid_v4 select g, md5(g::text)::uuid from generate_series(1, 200000) g;
create table uuid_v7 (n int, id uuid primary key);
insert into uuid_v7 select g, (lpad(to_hex(g), 12, '0') || left(md5(g::text), 20))::uuid from generate_series(1, 200000) g;
create table uuid_v7_burst (n int, id uuid primary key);
insert into uuid_v7_burst select g, (lpad(to_hex(g / 100), 12, '0') || left(md5(g::text), 20))::uuid from generate_series(1, 200000) g;

-- Newest first.
create table events (n int, at timestamptz);
create index events_key on events (at desc);
insert into events select g, timestamptz '2026-01-01 00:00+00' + g * interval '1 s' from generate_series(1, 100000) g;

-- Text of many widths.
create table urls (n int, url text collate "C");
create index urls_key on urls (url);
insert into urls select g, left(md5(g::text) || md5(g || 'a') || md5(g || 'b') || md5(g || 'c'), 8 + hash(g) % 120) from generate_series(1, 50000) g;

-- A queue from which one job in fifty is never removed.
create table jobs (id bigint primary key) with (autovacuum_enabled = off);
insert into jobs select generate_series(1, 200000);
delete from jobs where id <= 190000 and id % 50 > 0;
vacuum (index_cleanup on) jobs;

-- Deleted, and not yet vacuumed.
create table dead (id bigint primary key) with (autovacuum_enabled = off);
insert into dead select generate_series(1, 200000);
delete from dead where id % 10 > 0;

-- Full leaves that a rebuild would deduplicate, as after an upgrade from version 12.
create table upgraded as select g / 20 as ref from generate_series(1, 200000) g;

-- Ordinary things that inspect must take in its stride.
create table parted (id bigint primary key) partition by range (id);
create table parted_1 partition of parted for values from (0) to (50000);
create table parted_2 partition of parted for values from (50000) to (100000);
insert into parted select generate_series(0, 99999);
create table spelled as select generate_series(1, 10000) as id;
create index spelled_key on spelled (id) with (fillfactor = '0x50');
create table toasted (id int primary key, body text);
alter table toasted alter body set storage external;
insert into toasted select g, repeat(md5(g::text), 200) from generate_series(1, 5000) g;
