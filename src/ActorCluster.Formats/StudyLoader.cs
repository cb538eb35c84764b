using ActorCluster.Networks;

namespace ActorCluster.Formats;

/// <summary>
/// Files to a screened study. No matrix stays in memory, and the result does not depend on the number of threads.
/// </summary>
public static class StudyLoader
{
    /// <summary>
    /// A file larger than this is read while no other large one is, which bounds memory on a machine of many cores.
    /// </summary>
    private const long LargeFile = 64 << 20;

    /// <exception cref="InputException">The options or the files are faulty. Every bad file is listed.</exception>
    public static Study Load(InputOptions options, IStudyStore store, int threads, CancellationToken cancellation) =>
        Load(options, store, threads, null, cancellation);

    /// <param name="progress">Told from any thread.</param>
    /// <param name="keepSeries">Stores time series themselves too, for <see cref="NoiseEqualizer"/>.</param>
    /// <exception cref="InputException">The options or the files are faulty. Every bad file is listed.</exception>
    public static Study Load(
        InputOptions options, IStudyStore store, int threads, Action<ScreeningProgress>? progress, CancellationToken cancellation,
        bool keepSeries = false) => Load(null, options, store, threads, progress, cancellation, keepSeries);

    /// <param name="given">Networks that stand in place of the options' files.</param>
    /// <exception cref="InputException">The options or the networks are faulty.</exception>
    public static Study Load(
        GivenNetworks? given, InputOptions options, IStudyStore store, int threads, Action<ScreeningProgress>? progress,
        CancellationToken cancellation, bool keepSeries = false)
    {
        keepSeries |= options.Connectivity == Connectivity.Partial;
        var (findings, notes, workers) = (new Findings(), new Notes(store), new Workers(threads, cancellation));
        var sources = given is null ? SourceList.Of(options, findings) : [];
        Validate(options, sources);
        var participants = options.Participants is null ? null : Participants.Read(options.Participants, options.IdColumn);
        var regionSources = new RegionSources(options);

        var entries = given?.Entries(options, store)
            ?? Read(
                sources, () => new SourceReader(options, keepSeries, store, notes, cancellation), workers, findings, progress);
        workers = workers with { Progress = (done, total) => progress?.Invoke(new(IsReading: false, done, total)) };
        NetworkNames.Assign(entries, findings);
        Understanding.Report(Included(), options, findings);
        string[] labels = RegionLabels.Match(Included(), options.Frame, findings);
        var weighting = WeightChoice.Apply(Included(), options, findings);
        StopAtFaults();

        var covariates = Covariates.Of(entries, participants, options.ByOrder, findings);
        var (regions, walls) = regionSources.For(labels, Included()[0], options.Frame, findings);
        var (dropped, census) = MissingData.Apply(Included(), regions, walls, weighting.Kind, options);
        int[] kept = [.. Enumerable.Range(0, labels.Length).Where(region => dropped[region] is null)];
        var reach = new Reach(options, kept.Length, weighting);
        var matrices = new StoredMatrices(store, workers, Orders(Included(), kept));
        if (options.Connectivity == Connectivity.Partial)
        {
            matrices.RecomputePartialCorrelations(Included());
        }

        var consensus = Consensus.Apply(Included(), matrices, weighting, options, findings);
        var profiles = new Profiles(matrices, notes, weighting);
        profiles.Fill(Included());
        reach.Check(Included());
        StopAtFaults();

        var sparsest = Included().MinBy(entry => entry.Census.Edges)!;
        var domains = reach.Resolve(sparsest, findings);
        bool tiesWaived = reach.CheckTies(Included(), domains);
        profiles.MeasureTies(Included(), domains, findings);
        int pairs = ConnectivityMatrix.PairsOf(kept.Length);
        var measured = SystemChoice.Apply(
            [.. kept.Select(region => regions[region])], [.. kept.Select(region => labels[region])], options, domains,
            () => profiles.MeanRanks(Included()), findings, cancellation);
        return new Study
        {
            Regions = measured,
            DroppedRegions = [.. regions.Zip(dropped).Where(pair => pair.Second is not null)
                .Select(pair => new DroppedRegion(pair.First.Name, pair.Second!))],
            FileRegions = [.. labels.Zip(dropped, (label, reason) => new FileRegion(label, reason is null))],
            Census = census,
            ConsensusPairs = consensus.Pairs,
            ConsensusHash = consensus.Pairs is { } allowed ? Sha256.Of(StudyFrame.Marks(allowed)) : null,
            EdgeCounts = consensus.Counts,
            RegionOrders = matrices.Orders,
            Weighting = weighting,
            Domains = domains,
            FourierBand = SeriesNetworks.IsFourier(options),
            TiesWaived = tiesWaived,
            CensoredNetworks = Included().Count(entry => entry.Facts.WasCensored),
            SparsestNetwork = sparsest.Census.Edges < pairs ? sparsest.Name : null,
            CovariateNames = covariates.Names,
            Networks = [.. entries.Select((entry, index) => NetworkOf(entry, covariates.Of(index), pairs, notes))],
            Decisions = findings.Decisions,
            Warnings = findings.Warnings,
        };

        List<Entry> Included() => entries.FindAll(entry => entry.IsIn) is { Count: > 0 } included ? included
            : throw new InputException(entries.Exists(entry => entry.Exclusion is not null)
                ? [.. entries.Select(Problem), options.Frame is null
                    ? "No network is left. Lower --max-missing, so that these regions are dropped instead."
                    : "No network is left, since the protocol keeps these regions. Send its writer this site's coverage "
                        + "(--write-coverage, without --protocol), and ask for one that drops them."]
                : [.. entries.Select(Problem)]);

        void StopAtFaults()
        {
            if (!options.SkipBad && entries.FindAll(entry => entry.Fault is not null) is { Count: > 0 } bad)
            {
                throw new InputException(
                    [.. bad.Select(Problem), "Nothing was computed. To leave out what is named above, add --skip-bad."]);
            }
        }
    }

    private static void Validate(InputOptions options, List<Source> sources)
    {
        string? problem = options switch
        {
            { Band: not null, Tr: null } => "--band needs --tr, the seconds between time points.",
            { Tr: null } when sources.Exists(source => source.Events is not null) =>
                "Events need --tr, the seconds between time points.",
            { Tr: not (null or (> 0 and < 100)) } =>
                $"--tr is in seconds, so {options.Tr} cannot be right. Give a time such as 2 or 0.72.",
            { Delay: not (> -1e6 and < 1e6) } => $"--delay is in seconds, so {options.Delay} cannot be right.",
            { Band: { } band, Tr: { } tr } when Modwt.ScaleFor(band.Low, band.High, tr) == 0 =>
                $"--band {band.Low}:{band.High} holds nothing. "
                + $"With --tr {options.Tr}, the series hold frequencies up to {0.5 / options.Tr:G3} Hz.",
            { MaxMissing: < 0 or > 1 } => "--max-missing is a fraction of the networks: write 5% as 0.05.",
            { IdColumn: not null, Participants: null } => "--id-column needs --participants.",
            { ByOrder: true, Participants: null } => "--by-order needs --participants.",
            { Triangle: not null, Layout: not (Layout.RowPerNetwork or Layout.ColumnPerNetwork) } =>
                "--triangle is the order of a vector, and needs --layout row-per-network or --layout column-per-network. "
                + "A square table with one triangle filled needs neither.",
            { Consensus: <= 0 or > 1 } => "--consensus is a fraction of the networks: write 50% as 0.5.",
            { Frame.IsSound: false } =>
                "The protocol's regions and levels do not agree. Write it again with 'costint check --write-protocol'.",
            _ => null,
        };
        if (problem is not null)
        {
            throw new InputException(problem);
        }
    }

    private static List<Entry> Read(
        List<Source> sources, Func<SourceReader> newReader, Workers workers, Findings findings,
        Action<ScreeningProgress>? progress)
    {
        var read = new Entry[sources.Count][];
        var oneLarge = new Lock();
        int networks = 0, files = 0, seen = 0;
        void Tell() => progress?.Invoke(
            new ScreeningProgress(IsReading: true, Volatile.Read(ref files), sources.Count, Volatile.Read(ref seen)));
        Tell();
        workers.For(sources.Count, () =>
        {
            var reader = newReader();
            return index =>
            {
                var source = sources[index];
                lock (File.Exists(source.Path) && new FileInfo(source.Path).Length > LargeFile ? oneLarge : new Lock())
                {
                    read[index] = reader.Read(source, afterNetwork: () =>
                    {
                        Interlocked.Increment(ref seen);
                        Tell();
                    });
                }

                Interlocked.Increment(ref files);
                Tell();
                BadFileException.Naming("The study",
                    () => InputLimits.CheckNetworks(Interlocked.Add(ref networks, read[index].Length)));
            };
        });

        var entries = read.SelectMany(own => own).ToList();
        var manifests = entries.Where(entry => entry is { Fault: not null, Source.WasFound: true, Facts.Part: "" }
            && Manifest.IsOne(entry.Source.Path)).ToHashSet();
        if (manifests.Count == entries.Count)
        {
            throw new InputException(
                $"{entries[0].Source.Path}: its folder holds no network file. To read this manifest, name it as the input.");
        }

        if (manifests.Count > 0)
        {
            findings.Warn(
                $"Skipped {Wording.List(manifests.Select(entry => Path.GetFileName(entry.Source.Path)))} in the folder. "
                + "To use a manifest and its covariates, name it as the input.");
        }

        entries.RemoveAll(manifests.Contains);
        return entries;
    }

    /// <summary>The distinct ways in which matrices hold the kept regions. Each entry is told its own.</summary>
    private static ImmutableArray<ImmutableArray<int>> Orders(List<Entry> entries, int[] kept)
    {
        var orders = new OrderedDictionary<string, ImmutableArray<int>>();
        foreach (var group in entries.GroupBy(entry => entry.Places))
        {
            ImmutableArray<int> order = [.. kept.Select(region => group.Key[region])];
            orders.TryAdd(string.Join(',', order), order, out int index);
            group.ToList().ForEach(entry => entry.Order = index);
        }

        return [.. orders.Values];
    }

    private static string Problem(Entry entry) =>
        (entry.Fault ?? new BadFileException($"it {entry.Exclusion}."))
            .Within(entry.Facts.Part.Length == 0 ? null : $"network {entry.Facts.Part}").In(entry.Source.Path);

    private static StudyNetwork NetworkOf(Entry entry, ImmutableArray<string> covariates, int pairs, Notes notes) => new()
    {
        Name = entry.Name,
        File = entry.Source.Path,
        FileHash = entry.FileHash,
        Exclusion = entry.Fault?.ToString() ?? entry.Exclusion,
        MatrixHash = entry.Facts.Fault is null ? entry.MatrixHash : null,
        SeriesHash = entry.Facts.SeriesHash,
        RegionOrder = entry.Order,
        Timepoints = entry.Facts.Timepoints,
        Reading = entry.Facts.Fault is null ? notes.Shared(Understanding.Of(entry.Facts)) : null,
        Participant = entry.Participant?.Why,
        Profile = !entry.IsIn ? null : new NetworkProfile(entry.Census.Edges, entry.Census.TiedEdges, entry.Census.WeightedCost)
        {
            ConnectedCost = (double?)entry.Census.ConnectedLevel / pairs,
        },
        Covariates = covariates,
    };
}
