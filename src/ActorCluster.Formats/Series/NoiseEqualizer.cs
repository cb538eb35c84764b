using ActorCluster.Networks;

namespace ActorCluster.Formats;

/// <summary>
/// Brings each site's scans to equal noise: see <see cref="NoiseMatching"/>. It stores matrices, which a job measures like any
/// other, so no series goes to a cluster. A thread holds one scan at a time, and a later run finds its results in the store.
/// </summary>
/// <param name="progress">Told how many scans of a step are done, of how many.</param>
public sealed class NoiseEqualizer(IStudyStore store, int threads, Action<int, int>? progress, CancellationToken cancellation)
{
    private readonly Notes notes = new(store);
    private readonly Workers workers = new(threads, cancellation) { Progress = progress };

    /// <summary>Whether every network has its series. Two regions have no ranks for noise to shuffle.</summary>
    public static bool Suits(Study study) => study.Regions.Length > 2
        && study.Networks.All(network => network.Exclusion is not null || network.SeriesHash is not null);

    /// <summary>Gives every scan its index and its set. It needs the whole study, even where only a part is computed.</summary>
    /// <param name="siteColumn">Null, or one that the study lacks, makes all scans one set.</param>
    public Study WithSets(Study study, string? siteColumn)
    {
        var networks = study.Networks.ToArray();
        int column = siteColumn is null ? -1 : study.CovariateNames.IndexOf(siteColumn);
        var sites = Measured(study).GroupBy(index => SiteOf(networks[index], column), StringComparer.OrdinalIgnoreCase).ToList();
        var lengths = sites.ConvertAll(
            site => NoiseMatching.CommonLength([.. site.Select(index => networks[index].Timepoints!.Value)]));
        var scans = sites.SelectMany((site, at) => site.Select(index => (Index: index, Length: lengths[at]))).ToList();
        var levels = new NoiseLevel[networks.Length];
        workers.For(scans.Count, () => at => levels[scans[at].Index] = LevelOf(study, scans[at].Index, scans[at].Length));
        foreach (var (site, length) in sites.Zip(lengths))
        {
            string set = NoiseMatching.Target(length, [.. site.Select(index => levels[index])]).ToString();
            foreach (int index in site)
            {
                double? noise = double.IsFinite(levels[index].Index) ? levels[index].Index : null;
                networks[index] = networks[index] with { Noise = noise, NoiseSet = set };
            }
        }

        return study with { Networks = [.. networks] };
    }

    /// <summary>Stores the noisy matrices of scans that have their sets.</summary>
    public Study WithMatrices(Study study, Connectivity connectivity, long seed)
    {
        var networks = study.Networks.ToArray();
        int[] measured = Measured(study);
        string consensus = study.ConsensusPairs is { } kept ? Sha256.Of(string.Join(',', kept)) : "";
        string recipe = $"{connectivity} {seed} {study.Weighting.IsPresent(0)} {consensus}";
        workers.For(measured.Length, () => at =>
        {
            var scan = networks[measured[at]];
            networks[measured[at]] = scan with { NoisyMatrices = [.. MatricesOf(scan)] };
        });
        return study with { Networks = [.. networks] };

        string[] MatricesOf(StudyNetwork scan)
        {
            string key = Notes.Key("noisy", $"{KeyOf(study, scan)} {scan.NoiseSet} {recipe}");
            if (notes.Get(key, reader => reader.ReadString()) is not { } hashes)
            {
                var target = NoiseTarget.Parse(scan.NoiseSet!);
                var matrices = NoiseMatching.Matrices(SeriesOf(study, scan), study.Regions.Length, target, seed, connectivity);
                hashes = [.. matrices.Select(matrix => store.PutBlob(MatrixBlob.Encode(AsStored(matrix, study))))];
                notes.Put(key, hashes, (writer, hash) => writer.Write(hash));
            }

            return hashes;
        }
    }

    private static int[] Measured(Study study) =>
        [.. Enumerable.Range(0, study.Networks.Length).Where(index => study.Networks[index].Exclusion is null)];

    private static string SiteOf(StudyNetwork network, int column) =>
        column < 0 || CellText.IsMissing(network.Covariates[column]) ? "" : network.Covariates[column].Trim();

    private static string KeyOf(Study study, StudyNetwork scan) =>
        $"{scan.SeriesHash} {string.Join(',', study.RegionOrders[scan.RegionOrder])}";

    /// <summary>
    /// In single precision, which is far finer than the noise and takes half the room. Noise turns weak correlations negative,
    /// and the matrix must still reach every level. So where those are no edge, all are shifted above 0 in the same order.
    /// </summary>
    private static ConnectivityMatrix AsStored(ConnectivityMatrix matrix, Study study)
    {
        bool keepsNegative = study.Weighting.IsPresent(0);
        var values = matrix.Values.ToArray();
        for (int pair = 0; pair < values.Length; pair++)
        {
            double value = keepsNegative ? values[pair] : (2 + values[pair]) / 3;
            values[pair] = study.ConsensusPairs?[pair] == false ? 0 : (float)value;
        }

        return new ConnectivityMatrix(matrix.Regions, values);
    }

    private NoiseLevel LevelOf(Study study, int network, int length)
    {
        var scan = study.Networks[network];
        string key = Notes.Key("noise level", $"{KeyOf(study, scan)} {length}");
        if (notes.Get(key, reader => reader.ReadDouble()) is not { } numbers)
        {
            var level = NoiseMatching.LevelOf(SeriesOf(study, scan), study.Regions.Length, length);
            numbers = [level.Index, level.MeanCorrelation, level.PeakCorrelation];
            notes.Put(key, numbers, (writer, value) => writer.Write(value));
        }

        return new NoiseLevel(numbers[0], numbers[1], numbers[2]);
    }

    /// <summary>The study's regions, in its order.</summary>
    internal double[] SeriesOf(Study study, StudyNetwork scan)
    {
        var (stored, regions) = SeriesBlob.Decode(
            store.GetBlob(scan.SeriesHash!) ?? throw new InvalidDataException($"The store has lost the series of {scan.Name}."));
        int length = stored.Length / regions;
        var series = GC.AllocateUninitializedArray<double>(study.Regions.Length * length);
        foreach (var (place, region) in study.RegionOrders[scan.RegionOrder].Index())
        {
            Array.Copy(stored, region * length, series, place * length, length);
        }

        return series;
    }
}
