using System.Collections.Concurrent;
using System.Text;

namespace ActorCluster.Cluster;

/// <summary>
/// A local store as screening sees it, whose threads are its own and may block. Writes are gathered into few, large commits.
/// </summary>
internal sealed class ScreeningStore(SqliteDatabase database, Stores stores) : IStudyStore
{
    private const int BytesInCommit = 4 << 20;
    private const string SubjectsNote = "subjects/1";

    private readonly Lock writing = new();
    private readonly Lock gathering = new();
    private readonly ConcurrentDictionary<string, bool> usedNotes = [];
    private Batch open = new();
    private Batch? beingWritten;
    private string[]? subjects;
    private bool hasTakenSubjects;

    /// <summary>The names of the notes that were read or written through this instance.</summary>
    public IEnumerable<string> UsedNotes => usedNotes.Keys;

    public string PutBlob(ReadOnlyMemory<byte> content)
    {
        string hash = MatrixStore.HashOf(content.Span);
        Gather(batch => batch.Blobs[hash] = content.ToArray());
        return hash;
    }

    public void PutNote(string key, byte[] note)
    {
        usedNotes[key] = true;
        Gather(batch => batch.Notes[key] = note);
    }

    public byte[]? GetBlob(string hash) =>
        Unwritten(batch => batch.Blobs, hash) ?? stores.Matrices.GetAsync(hash).GetAwaiter().GetResult();

    public byte[]? GetNote(string key)
    {
        usedNotes[key] = true;
        return Unwritten(batch => batch.Notes, key) ?? ReadNoteAsync(key).GetAwaiter().GetResult();
    }

    public void ForgetAllBut(Study study) =>
        new SubjectEraser(database, stores, this).KeepOnlyAsync(study).GetAwaiter().GetResult();

    /// <summary>
    /// Who was in the store at the end of the last screening. The list is struck from the store before anything is written, so it
    /// is null after a screening that was cut short, which may have stored anybody.
    /// </summary>
    public async Task<string[]?> TakeSubjectsAsync()
    {
        if (!hasTakenSubjects && await ReadNoteAsync(SubjectsNote) is { } note)
        {
            subjects = Encoding.ASCII.GetString(note).Split(' ');
            await database.ExecuteAsync("delete from notes where name = @SubjectsNote", new { SubjectsNote });
        }

        hasTakenSubjects = true;
        return subjects;
    }

    public async Task RecordSubjectsAsync(string[] present)
    {
        var batch = new Batch { Notes = { [SubjectsNote] = Encoding.ASCII.GetBytes(string.Join(' ', present)) } };
        await database.WriteAsync(session => WriteAsync(session, batch));
        subjects = present;
    }

    /// <summary>Commits all that was put. After a failure nothing is lost, and the next call tries the same again.</summary>
    public void Flush()
    {
        lock (writing)
        {
            WriteOut();
            lock (gathering)
            {
                beingWritten = open;
                open = new Batch();
            }

            WriteOut();
        }
    }

    /// <summary>Makes the next screening read every file, and so store again whatever matrix is lost.</summary>
    public Task ForgetNotesAsync()
    {
        Flush();
        return database.ExecuteAsync("delete from notes");
    }

    private static async Task WriteAsync(SqlSession session, Batch batch)
    {
        const string Sql = """
            insert into notes (name, note, checksum) values (@name, @note, @checksum)
            on conflict (name) do update set note = @note, checksum = @checksum
            """;
        await MatrixStore.InsertAsync(session, batch.Blobs);
        foreach (var (name, note) in batch.Notes)
        {
            await session.ExecuteAsync(Sql, new { name, note, checksum = Checksum.Of(name, note) });
        }
    }

    public async Task<byte[]?> ReadNoteAsync(string name)
    {
        var rows = await database.QueryAsync<NoteRow>("select note, checksum from notes where name = @name", new { name });
        if (rows is [var row] && Checksum.Holds(row.Checksum, name, row.Note))
        {
            return row.Note;
        }

        if (rows.Count > 0)
        {
            stores.Warn("A stored note on the study's files was damaged, so they are read again.");
        }

        return null;
    }

    private void Gather(Func<Batch, byte[]> add)
    {
        bool fills;
        lock (gathering)
        {
            bool hadRoom = open.Bytes < BytesInCommit;
            open.Bytes += add(open).Length;

            // One thread writes while the others read on, until they are a whole commit ahead of it.
            fills = open.Bytes >= BytesInCommit && (hadRoom || open.Bytes >= 2 * BytesInCommit);
        }

        if (fills)
        {
            Flush();
        }
    }

    private void WriteOut()
    {
        if (beingWritten is { Bytes: > 0 } batch)
        {
            TakeSubjectsAsync().GetAwaiter().GetResult();
            database.WriteAsync(session => WriteAsync(session, batch)).GetAwaiter().GetResult();
        }

        beingWritten = null;
    }

    private byte[]? Unwritten(Func<Batch, Dictionary<string, byte[]>> table, string key)
    {
        lock (gathering)
        {
            return table(open).GetValueOrDefault(key) ?? (beingWritten is { } batch ? table(batch).GetValueOrDefault(key) : null);
        }
    }

    private sealed class Batch
    {
        public Dictionary<string, byte[]> Blobs { get; } = [];

        public Dictionary<string, byte[]> Notes { get; } = [];

        public long Bytes { get; set; }
    }

    private sealed class NoteRow
    {
        public byte[]? Note { get; init; }

        public long? Checksum { get; init; }
    }
}
