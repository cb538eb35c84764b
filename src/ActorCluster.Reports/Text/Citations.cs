namespace ActorCluster.Reports;

/// <summary>The works that the methods may cite. The report lists those that its text does.</summary>
internal static class Citations
{
    public const string CostIntegration = "Ginestet et al., 2011";
    public const string Efficiency = "Latora and Marchiori, 2001";
    public const string Clustering = "Watts and Strogatz, 1998";
    public const string Measures = "Rubinov and Sporns, 2010";
    public const string SmallWorldness = "Humphries and Gurney, 2008";
    public const string Cartography = "Guimerà and Amaral, 2005";
    public const string Segregation = "Chan et al., 2014";
    public const string Leiden = "Traag et al., 2019";
    public const string Rewiring = "Maslov and Sneppen, 2002";
    public const string Curveball = "Strona et al., 2014";
    public const string MixedModels = "Kuznetsova et al., 2017";
    public const string FalseDiscovery = "Benjamini and Hochberg, 1995";
    public const string Holm = "Holm, 1979";
    public const string Permutations = "Freedman and Lane, 1983";
    public const string MetaAnalysis = "Viechtbauer, 2010";
    public const string Components = "Zalesky et al., 2010";
    public const string Tfnbs = "Baggio et al., 2018";
    public const string ComBat = "Johnson et al., 2007";
    public const string ComBatOnScans = "Fortin et al., 2018";

    private static readonly (string Mark, string Entry)[] Works =
    [
        (CostIntegration, "Ginestet CE, Nichols TE, Bullmore ET, Simmons A (2011). Brain network analysis: separating cost from "
            + "topology using cost-integration. PLoS ONE 6(7): e21570. doi:10.1371/journal.pone.0021570"),
        (Efficiency,
            "Latora V, Marchiori M (2001). Efficient behavior of small-world networks. Physical Review Letters 87: 198701."),
        (Clustering, "Watts DJ, Strogatz SH (1998). Collective dynamics of 'small-world' networks. Nature 393: 440–442."),
        (Measures, "Rubinov M, Sporns O (2010). Complex network measures of brain connectivity: uses and interpretations. "
            + "NeuroImage 52: 1059–1069."),
        (SmallWorldness, "Humphries MD, Gurney K (2008). Network 'small-world-ness': a quantitative method for determining "
            + "canonical network equivalence. PLoS ONE 3(4): e0002051."),
        (Cartography, "Guimerà R, Amaral LAN (2005). Functional cartography of complex metabolic networks. Nature 433: 895."),
        (Segregation, "Chan MY, Park DC, Savalia NK, Petersen SE, Wig GS (2014). Decreased segregation of brain systems across "
            + "the healthy adult lifespan. PNAS 111(46): E4997–E5006."),
        (Leiden, "Traag VA, Waltman L, van Eck NJ (2019). From Louvain to Leiden: guaranteeing well-connected communities. "
            + "Scientific Reports 9: 5233."),
        (Rewiring,
            "Maslov S, Sneppen K (2002). Specificity and stability in topology of protein networks. Science 296: 910–913."),
        (Curveball, "Strona G, Nappo D, Boccacci F, Fattorini S, San-Miguel-Ayanz J (2014). A fast and unbiased procedure to "
            + "randomize ecological binary matrices with fixed row and column totals. Nature Communications 5: 4114."),
        (MixedModels, "Kuznetsova A, Brockhoff PB, Christensen RHB (2017). lmerTest package: tests in linear mixed effects "
            + "models. Journal of Statistical Software 82(13): 1–26."),
        (FalseDiscovery, "Benjamini Y, Hochberg Y (1995). Controlling the false discovery rate: a practical and powerful "
            + "approach to multiple testing. Journal of the Royal Statistical Society B 57: 289–300."),
        (Holm, "Holm S (1979). A simple sequentially rejective multiple test procedure. Scandinavian Journal of Statistics "
            + "6: 65–70."),
        (Permutations, "Freedman D, Lane D (1983). A nonstochastic interpretation of reported significance levels. Journal of "
            + "Business & Economic Statistics 1(4): 292–298."),
        (MetaAnalysis, "Viechtbauer W (2010). Conducting meta-analyses in R with the metafor package. Journal of Statistical "
            + "Software 36(3): 1–48."),
        (Components, "Zalesky A, Fornito A, Bullmore ET (2010). Network-based statistic: identifying differences in brain "
            + "networks. NeuroImage 53: 1197–1207."),
        (Tfnbs, "Baggio HC, Abos A, Segura B, et al. (2018). Statistical inference in brain graphs using threshold-free "
            + "network-based statistics. Human Brain Mapping 39(6): 2289–2302."),
        (ComBat, "Johnson WE, Li C, Rabinovic A (2007). Adjusting batch effects in microarray expression data using empirical "
            + "Bayes methods. Biostatistics 8(1): 118–127."),
        (ComBatOnScans, "Fortin JP, Cullen N, Sheline YI, et al. (2018). Harmonization of cortical thickness measurements "
            + "across scanners and sites. NeuroImage 167: 104–120."),
    ];

    /// <summary>Where a metric is defined. The review covers those that have no paper of their own here.</summary>
    public static string Of(string metric) => metric.Replace("normalized-", "", StringComparison.Ordinal) switch
    {
        "global-efficiency" or "local-efficiency" => Efficiency,
        "clustering" or "path-length" => Clustering,
        "small-worldness" => SmallWorldness,
        "participation" or "within-system-degree" => Cartography,
        "segregation" => Segregation,
        "eigenvector" or "largest-component" => "",
        _ => Measures,
    };

    public static IEnumerable<string> In(string text) =>
        Works.Where(work => text.Contains(work.Mark, StringComparison.Ordinal)).Select(work => work.Entry)
            .Order(StringComparer.Ordinal);
}
