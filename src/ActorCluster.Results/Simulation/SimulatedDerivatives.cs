namespace ActorCluster.Results;

/// <summary>
/// Writes simulated series in XCP-D's layout, with a table of participants. Each subject has one scan, so the simulation's
/// conditions are groups.
/// </summary>
public static class SimulatedDerivatives
{
    internal const string Ending = "_task-rest_space-fsLR_seg-Simulated_stat-mean_timeseries.tsv";

    private const string Program = "costint simulate";
    private const string Participants = "participants.tsv";

    /// <summary>Replaces an earlier simulation in the folder, and returns the path of the participants' table.</summary>
    /// <exception cref="InputException">The options contradict each other, or the folder holds another data set.</exception>
    public static string Write(string folder, SimulationOptions options, ParallelOptions parallel)
    {
        SimulatedStudy.Check(options);
        var table = new ListedFile(Participants, DatasetDescription.Of(Program).IsOursIn(folder));
        FolderUpdate.Check(folder, table);
        DatasetDescription.Write(folder, Program, "Simulated time series, in the layout of XCP-D");
        Array.ForEach(Directory.GetFiles(folder, $"sub-*{Ending}", SearchOption.AllDirectories), File.Delete);

        // Subjects are dealt to sites in turn, so each round goes to one group, and every site has them all.
        int GroupOf(int subject) => subject / options.Sites % options.Conditions;
        var simulator = new NetworkSimulator(options);
        Parallel.For(0, options.Subjects, parallel, subject =>
        {
            string name = SimulatedStudy.Subject(subject);
            string func = Directory.CreateDirectory(Path.Combine(folder, name, "func")).FullName;
            double[] series = simulator.Series(subject, GroupOf(subject));
            SimulatedStudy.WriteSeries(Path.Combine(func, name + Ending), series, options.Regions, '\t');
        });

        var rows = Enumerable.Range(0, options.Subjects).Select(subject =>
            $"{SimulatedStudy.Subject(subject)}\tgroup-{GroupOf(subject) + 1}\tsite-{simulator.SiteOf(subject) + 1}\n");
        FolderUpdate.Replace(folder, table with { IsListed = true }, $"participant_id\tgroup\tsite\n{string.Concat(rows)}");
        return table.In(folder);
    }
}
