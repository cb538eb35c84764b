-- An event must follow the last of its journal, as in PostgreSQL.
create trigger one_writer before insert on journal
when new.sequence_number <> 1 + coalesce((select max(sequence_number) from journal where persistence_id = new.persistence_id), 0)
begin
    select raise(abort, 'Another writer has this journal.');
end;
