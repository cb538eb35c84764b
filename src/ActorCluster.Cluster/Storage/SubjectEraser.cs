using System.Text;
using System.Text.RegularExpressions;

namespace ActorCluster.Cluster;

/// <summary>
/// Erases from a local store all that it holds of subjects who have left the study. While nobody has left it erases nothing, so
/// runs of the same files under other options keep each other's results.
/// </summary>
internal sealed partial class SubjectEraser(SqliteDatabase database, Stores stores, ScreeningStore screening)
{
    public async Task KeepOnlyAsync(Study study)
    {
        // Hashes, so that the list itself names nobody.
        string[] present = [.. study.Networks.Select(network => Sha256.Of($"{network.FileHash} {network.Name}")[..16])];
        screening.Flush();
        var before = await screening.TakeSubjectsAsync();
        bool someoneLeft = before is null ? !database.IsNew : before.Except(present).Any();
        if (someoneLeft)
        {
            await DeleteAllButAsync(await NeededBlobsAsync(study));
            await database.RewriteAsync();
        }

        await screening.RecordSubjectsAsync(present);
    }

    [GeneratedRegex("[0-9a-f]{64}")]
    private static partial Regex Hash();

    /// <summary>A note that stays must still find the blobs that it names.</summary>
    private async Task<HashSet<string>> NeededBlobsAsync(Study study)
    {
        var needed = study.Networks.SelectMany(network => new[] { network.MatrixHash, network.SeriesHash })
            .OfType<string>().ToHashSet();
        foreach (string name in screening.UsedNotes)
        {
            string note = Encoding.Latin1.GetString(await screening.ReadNoteAsync(name) ?? []);
            needed.UnionWith(Hash().Matches(note).Select(match => match.Value));
        }

        return needed;
    }

    private async Task DeleteAllButAsync(HashSet<string> needed)
    {
        foreach (string job in await database.QueryAsync<string>("select id from jobs"))
        {
            if (!await ReadsOnlyAsync(job, needed))
            {
                await stores.Jobs.DeleteAsync(job);
            }
        }

        await database.WriteAsync(async session =>
        {
            await DeleteRowsAsync(session, "notes", "name", screening.UsedNotes);
            await DeleteRowsAsync(session, "results", "matrix", needed);
            await DeleteRowsAsync(session, "blobs", "hash", needed);
        });
    }

    private async Task<bool> ReadsOnlyAsync(string job, HashSet<string> needed)
    {
        try
        {
            return await stores.Jobs.SpecAsync(job) is { } spec && needed.IsSupersetOf(spec.Inputs);
        }
        catch (StoreException)
        {
            // Nobody can tell whose sums a damaged job holds.
            return false;
        }
    }

    private static async Task DeleteRowsAsync(SqlSession session, string table, string column, IEnumerable<string> kept)
    {
        var stored = await session.QueryAsync<string>($"select distinct {column} from {table}");
        foreach (string[] keys in stored.Except(kept).Chunk(Database.KeysInQuery))
        {
            await session.ExecuteAsync($"delete from {table} where {column} in @keys", new { keys });
        }
    }
}
