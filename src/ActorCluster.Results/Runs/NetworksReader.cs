using ActorCluster.Networks;

namespace ActorCluster.Results;

/// <summary>Reads networks.csv, and joins it with what run.json says of each network.</summary>
internal static class NetworksReader
{
    public static (ImmutableArray<string> Covariates, ImmutableArray<NetworkRow> Rows) Read(string folder, RunInfo run)
    {
        var added = new NetworkColumns(run);
        var table = added.Table;
        var columns = table.AllColumns;
        using var reader = new CsvTableReader(table.In(folder));

        // A user may add covariates as further columns, and then answers for the table.
        if (reader.Header.Length <= columns.Length + run.Covariates.Length)
        {
            TableHashes.Require(folder, table, run.Tables);
        }

        var places = TableRows.PlacesOf(run.Networks.Select(network => network.Name));
        var rows = new NetworkRow?[run.Networks.Length];
        foreach (int place in reader.Rows(columns, row => row.Find(0, places, TableRows.ANetwork)))
        {
            if (rows[place] is not null)
            {
                throw reader.Unexpected(0, "a new network");
            }

            rows[place] = ReadRow(reader, added, run.Networks[place], columns.Length);
        }

        if (Array.IndexOf(rows, null) is >= 0 and var lost)
        {
            throw new InputException(
                $"{table.In(folder)} has no row for {run.Networks[lost].Name}. Repeat the command that wrote it. "
                + "To leave networks out of a comparison, use --where.");
        }

        var headers = table.HeadersOf(run.Covariates);
        var covariates = reader.Header.Skip(columns.Length)
            .Select(header => headers.IndexOf(header) is >= 0 and var known ? run.Covariates[known] : header);
        return ([.. covariates], [.. rows.OfType<NetworkRow>()]);
    }

    private static NetworkRow ReadRow(CsvTableReader row, NetworkColumns added, NetworkOrigin origin, int firstCovariate)
    {
        string status = row.Word(1);
        if (status is not ("ok" or "excluded" or "failed"))
        {
            throw row.Unexpected(1, "ok, excluded or failed");
        }

        var network = new StudyNetwork
        {
            Name = origin.Name,
            File = origin.File,
            FileHash = origin.FileHash,
            MatrixHash = origin.MatrixHash,
            RegionOrder = origin.RegionOrder,
            Exclusion = status == "excluded" ? row.Text(2) : null,
            Timepoints = row[4].IsEmpty ? null : row.Whole(4),
            Profile = row[5].IsEmpty ? null : new NetworkProfile(row.Whole(5), row.Whole(6), row.Number(7)),
            Covariates = [.. Enumerable.Range(firstCovariate, row.Header.Length - firstCovariate).Select(row.Word)],
        };
        return added.Read(row, network, status == "failed" ? row.Text(2) : null);
    }
}
