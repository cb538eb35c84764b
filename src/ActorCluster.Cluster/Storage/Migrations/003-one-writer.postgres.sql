-- An event must follow the last of its journal. So a writer that has been overtaken is refused, even after the rows that it
-- would collide with were compacted or deleted.
create function costint_next_event() returns trigger language plpgsql as $$
begin
    if new.sequence_number <> 1 + coalesce(
        (select max(sequence_number) from journal where persistence_id = new.persistence_id), 0) then
        raise unique_violation using message = 'Another writer has this journal.';
    end if;
    return new;
end $$;
create trigger one_writer before insert on journal for each row execute procedure costint_next_event();

-- By this, nodes tell whether they share one database.
create table costint_identity (id text not null);
insert into costint_identity (id) values (substr(md5(random()::text || clock_timestamp()::text), 1, 12));
