using System.Text.RegularExpressions;
using ActorCluster.Networks;
using static ActorCluster.Formats.Tests.MatrixForms;

namespace ActorCluster.Formats.Tests;

/// <summary>
/// Runs each row of the table in docs/inputs.md on files of that pipeline's shape, among those that it must pass over.
/// </summary>
public sealed partial class PipelineTableTests : Bench
{
    private const int Regions = 14;

    private static readonly MatWriter Mat = new();
    private static readonly string[] Labels = GraphForms.Names(Regions);
    private static readonly double[][,] Series = [Sample.Signals(1, 0, 80, Regions), Sample.Signals(1, 1, 80, Regions)];
    private static readonly double[][,] R = Array.ConvertAll(Series, Sample.Pearson);
    private static readonly double[][,] Z = Array.ConvertAll(R, r => r.Map((a, b, value) => a == b ? 0 : Math.Atanh(value)));
    private static readonly double[][,] Rescaled = Array.ConvertAll(Z, z => z.Map((_, _, value) => 11 * value));
    private static readonly double[][,] Sizes = Array.ConvertAll(R, r => r.Map((_, _, value) => Math.Abs(value)));
    private static readonly double[][,] Counts =
        Array.ConvertAll(R, r => r.Map((a, b, value) => a == b || value < 0 ? 0 : 1e6 * value));

    private static readonly Dictionary<string, string> Commands = File.ReadLines(Repository.PathOf("docs/inputs.md"))
        .SkipWhile(line => !line.StartsWith("| Made by", StringComparison.Ordinal)).Skip(2)
        .TakeWhile(line => line.StartsWith('|'))
        .Select(line => line.Split('|', StringSplitOptions.TrimEntries))
        .ToDictionary(cells => cells[1], cells => cells[2].Trim('`'));

    public static TheoryData<string> Pipelines => [.. Commands.Keys];

    [Theory]
    [MemberData(nameof(Pipelines))]
    public void The_command_reads_what_the_pipeline_wrote(string pipeline)
    {
        Folder.Write("participants.tsv", "participant_id\tgroup\nsub-2\tb\nsub-1\ta\n");
        Folder.Write("participants.csv", "participant_id,group\nsub-2,b\nsub-1,a\n");
        Folder.Write("people.csv", "code,group\nHC07,a\nPT02,b\n");
        Folder.Write("Phenotypic_V1_0b_preprocessed1.csv", ",Unnamed: 0,SUB_ID,group\n0,1,50001,a\n1,2,50002,b\n");
        Folder.Write("atlas.node", string.Concat(Labels.Select((name, at) => $"{at} 2 3 1 1 {name}\n")));
        var (expected, kind) = Write(pipeline);
        var options = Parse(Commands[pipeline]);
        var study = Load(options, [.. options.Inputs]);
        Assert.Equal((expected.Length, Regions, kind), (study.Networks.Length, study.Regions.Length, study.Weighting.Kind));
        Assert.All(expected,
            (matrix, index) => Assert.Equal(matrix.Upper(), Values(study, index), (a, b) => Math.Abs(a - b) < 1e-5));
        Assert.True(study.Warnings.IsEmpty, study.Warnings.FirstOrDefault());
        if (options.Participants is not null)
        {
            Assert.Equal(["a", "b"], Column(study, "group"));
        }
    }

    [GeneratedRegex("\"[^\"]*\"|\\S+")]
    private static partial Regex Word();

    private static double[,] Triangle(double[,] matrix) => matrix.Map((a, b, value) => b < a ? 0 : value);

    private static byte[] Vectors(double[][,] matrices, TriangleOrder order) =>
        Writers.Npy(
            StudyForms.Vectors([.. matrices.Select(m => m.Map((a, b, value) => a == b ? Math.Sqrt(0.5) : value))], order));

    private InputOptions Parse(string command)
    {
        var words = new Queue<string>(Word().Matches(command).Select(word => word.Value.Trim('"')));
        var options = new InputOptions();
        while (words.TryDequeue(out string word))
        {
            options = word switch
            {
                "--match" => options with { Match = words.Dequeue() },
                "--participants" => options with { Participants = Folder[words.Dequeue()] },
                "--id-column" => options with { IdColumn = words.Dequeue() },
                "--by-order" => options with { ByOrder = true },
                "--regions" => options with { RegionsFile = Folder[words.Dequeue()] },
                "--variable" => options with { Variable = words.Dequeue() },
                "--layout" => options with { Layout = OptionNames.Parse<Layout>(words.Dequeue()) },
                "--triangle" => options with { Triangle = OptionNames.Parse<TriangleOrder>(words.Dequeue()) },
                "--weights" => options with { Weights = OptionNames.Parse<WeightKind>(words.Dequeue()) },
                "--symmetrize" => options with { Symmetrize = OptionNames.Parse<Symmetrize>(words.Dequeue()) },
                _ => options with { Inputs = options.Inputs.Add(Folder[word]) },
            };
        }

        return options;
    }

    /// <summary>
    /// A file for each of the two subjects, whose number replaces the #, and others beside it that are no network.
    /// </summary>
    private void Each(string path, Func<int, object> content, params string[] others)
    {
        foreach (int subject in new[] { 0, 1 })
        {
            string file = path.Replace("#", $"{subject + 1}");
            Folder.Write(file, content(subject) as byte[] ?? Utf8((string)content(subject)));
            foreach (string[] change in others.Select(other => other.Split('>')))
            {
                Folder.Write(file.Replace(change[0], change[1]), "another atlas or measure");
            }
        }
    }

    private (double[][,] Expected, WeightKind Kind) Write(string pipeline)
    {
        const string Xcpd = "xcpd/sub-#/func/sub-#_task-rest_space-fsLR_atlas-Gordon_den-91k_stat-";
        string[] numbered = [.. Enumerable.Range(1, Regions).Select(region => $"#{region}")];
        var (correlations, counts) = ((R, WeightKind.Correlation), (Counts, WeightKind.Strength));
        switch (pipeline)
        {
            case "XCP-D, matrices":
                Each($"{Xcpd}pearsoncorrelation_relmat.tsv", s => "Node" + Labelled(R[s]).Replace(',', '\t'),
                    "Gordon>Glasser", "_relmat>_desc-300volumes_relmat", "relmat.tsv>boldmap.pconn.nii");
                return correlations;
            case "XCP-D, time series":
                Each($"{Xcpd}mean_timeseries.tsv", s => Series[s].Text("\t", Labels), "Gordon>Glasser", ".tsv>.ptseries.nii");
                return correlations;
            case "HALFpipe":
                Each("halfpipe/sub-#/func/task-rest/sub-#_task-rest_feature-corr_atlas-schaefer400_desc-correlation_matrix.tsv",
                    s => R[s].Text("\t"), "correlation>covariance", "400>400x17");
                return correlations;
            case "C-PAC":
                Each("output/sub-#/func/sub-#_task-rest_atlas-AAL_space-MNI152NLin6ASym_reg-default_desc-Mean_timeseries.1D",
                    s => Series[s].Text(",", numbered), "AAL>aalmaskpad", "AAL>aal_mask_pad");
                return correlations;
            case "ABIDE Preprocessed":
                Each("rois_ho/NYU_005000#_rois_ho.1D", s => Series[s].Text("\t", numbered));
                return correlations;
            case "CONN":
                Folder.Write("resultsROI_Condition001.mat", GraphForms.Conn(Z));
                return (Z, WeightKind.FisherZ);
            case "AFNI `3dNetCorr`":
                Each("afni/s#_000.netcc", s => GraphForms.Netcc(("CC", R[s]), ("FZ", Z[s])), "netcc>netts");
                return correlations;
            case "AFNI `3dNetCorr -ts_out`":
                Each("afni/s#_000.netts", s => StudyForms.Led(Series[s].Transposed(), at => $"{2001 + (at * at)}")
                    .Replace(',', '\t'), "netts>netcc");
                return correlations;
            case "micapipe":
                Each("micapipe/sub-#/func/surf/sub-#_surf-fsLR-32k_atlas-schaefer-400_desc-FC.shape.gii",
                    s => GraphForms.Gifti(Triangle(R[s])), "400>200");
                return correlations;
            case "Connectome Workbench":
                Each("subjects/#.pconn.nii", s => Writers.Cifti(R[s], Labels, series: false), "pconn>ptseries");
                return correlations;
            case "FSLNets":
                Folder.Write("netmats.txt", StudyForms.Vectors(Rescaled, null).Text(" "));
                return (Rescaled, WeightKind.Strength);
            case "UK Biobank":
                Each("bulk/100000#_25750_2_0.txt", s => StudyForms.Vectors([Rescaled[s]], TriangleOrder.Lower).Text("  "),
                    "25750>25752");
                return (Rescaled, WeightKind.Strength);
            case "nilearn, matrices":
                Folder.Write("connectomes.npy", Writers.Npy("<f8", [2, Regions, Regions], R.SelectMany(Sample.Flat)));
                return correlations;
            case "nilearn, `vectorize=True`" or "nilearn, with `discard_diagonal=True`":
                Folder.Write(
                    "vectors.npy", Vectors(R, pipeline.Contains("discard") ? TriangleOrder.Lower : TriangleOrder.LowerDiagonal));
                return correlations;
            case "MNE-Connectivity, `get_data(\"raveled\")`":
                Folder.Write("con.npy", Writers.Npy(
                    StudyForms.Vectors([.. Sizes.Select(m => m.Map((a, b, value) => b < a ? value : 0))], null).Transposed()));
                return (Sizes, WeightKind.Strength);
            case "Brainstorm":
                double[] packed = StudyForms.Vectors(Sizes, TriangleOrder.LowerDiagonal).Flat();
                Folder.Write("timefreq_connectn_plv.mat",
                    Mat.File(Mat.Array("TF", 6, [packed.Length / 2, 1, 2], Mat.Numbers("f8", packed)),
                    Mat.Texts("RowNames", Labels), Mat.Texts("RefRowNames", Labels)));
                return (Sizes, WeightKind.Strength);
            case "FieldTrip, with `labelcmb`":
                var cells = StudyForms.Cells(Regions, TriangleOrder.Upper);
                Folder.Write("coherence.mat", Mat.File(Mat.Struct("coh",
                    ("labelcmb",
                        Mat.Texts("", [.. cells.Select(cell => Labels[cell.B]), .. cells.Select(cell => Labels[cell.A])])),
                    ("cohspctrm", Mat.Dense("", StudyForms.Vectors(Sizes, TriangleOrder.Upper).Transposed())))));
                return (Sizes, WeightKind.Strength);
            case "QSIRecon":
                Each("qsirecon/sub-#/dwi/sub-#_space-ACPC_connectivity.mat",
                    s => Mat.File(Mat.Dense("atlas_AAL116_radius2_count_connectivity", Counts[s]),
                    Mat.Dense("atlas_AAL116_sift_radius2_count_connectivity", Sizes[s])));
                return counts;
            case "DSI Studio":
                Each("subjects/s#.tt.gz.AAL2.connectivity.mat",
                    s => (byte[])[.. Writers.Mat4(Sizes[s], name: "qa r2r"),
                        .. Writers.Mat4(Counts[s], name: "number of tracts r2r")]);
                return counts;
            case "MRtrix `tck2connectome`":
                Each("subjects/#/connectome.csv", s => "# command_history: tck2connectome\n" + Triangle(Counts[s]).Text(),
                    "connectome>assignments");
                return counts;
            case "FSL probtrackx":
                Each("subjects/#/fdt_network_matrix", s => Counts[s].Map((a, b, value) => value * (a < b ? 0.5 : 1.5)).Text("  "),
                    "fdt_network_matrix>waytotal");
                return counts;
            case "NBS, or any stack in MATLAB":
                Folder.Write("matrices.mat", Mat.File(Mat.Stack("Mat", R)));
                return correlations;
            case "A cell array of regions × time":
                Folder.Write(
                    "series.mat", Mat.File(Mat.Cells("tc", 1, [.. Series.Select(one => Mat.Dense("", one.Transposed()))])));
                return correlations;
            case "BRAPH workbooks":
                Each("group#/subject#.xlsx", s => Writers.Workbook(("Sheet1", Series[s].Text())));
                return correlations;
            case "BrainNet Viewer":
                Folder.Write("network.edge", R[0].Text("\t"));
                return ([R[0]], WeightKind.Correlation);
            case "NetworkX, graspologic":
                Each("edgelists/sub-#.edgelist", s => GraphForms.NetworkX(Counts[s]));
                return counts;
            case "GraphML":
                Each("graphs/sub-#.graphml", s => GraphForms.GraphMl(Counts[s], "number_of_fibers", withLength: true));
                return counts;
            default:
                throw new InvalidOperationException($"The table has a row for {pipeline}, and this test has no files for it.");
        }
    }
}
