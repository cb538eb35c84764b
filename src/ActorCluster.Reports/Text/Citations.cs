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
    public const string Curveball = "Carstens et al., 2018";
    public const string MixedModels = "Kuznetsova et al., 2017";
    public const string FalseDiscovery = "Benjamini and Hochberg, 1995";
    public const string Holm = "Holm, 1979";
    public const string Permutations = "Freedman and Lane, 1983";
    public const string MetaAnalysis = "Viechtbauer, 2010";
    public const string Components = "Zalesky et al., 2010";
    public const string Tfnbs = "Baggio et al., 2018";
    public const string ComBat = "Johnson et al., 2007";
    public const string ComBatOnScans = "Fortin et al., 2018";
    public const string Sandwich = "Bell and McCaffrey, 2002";
    public const string RobustTest = "Pustejovsky and Tipton, 2018";
    public const string PooledError = "Knapp and Hartung, 2003";
    public const string SignFlips = "Winkler et al., 2014";
    public const string Shrinkage = "Ledoit and Wolf, 2004";
    public const string WeightedClustering = "Onnela et al., 2005";
    public const string RichClub = "Colizza et al., 2006";
    public const string Attack = "Schneider et al., 2011";
    public const string WeakNetworks = "van den Heuvel et al., 2017";

    private static readonly (string Mark, string Entry)[] Works =
    [
        (CostIntegration, "Ginestet CE, Nichols TE, Bullmore ET, Simmons A (2011). Brain network analysis: separating cost from "
            + "topology using cost-integration. PLoS ONE 6(7): e21570. doi:10.1371/journal.pone.0021570"),
        (Efficiency, "Latora V, Marchiori M (2001). Efficient behavior of small-world networks. Physical Review Letters 87: "
            + "198701. doi:10.1103/PhysRevLett.87.198701"),
        (Clustering, "Watts DJ, Strogatz SH (1998). Collective dynamics of 'small-world' networks. Nature 393: 440–442. "
            + "doi:10.1038/30918"),
        (Measures, "Rubinov M, Sporns O (2010). Complex network measures of brain connectivity: uses and interpretations. "
            + "NeuroImage 52: 1059–1069. doi:10.1016/j.neuroimage.2009.10.003"),
        (SmallWorldness, "Humphries MD, Gurney K (2008). Network 'small-world-ness': a quantitative method for determining "
            + "canonical network equivalence. PLoS ONE 3(4): e0002051. doi:10.1371/journal.pone.0002051"),
        (Cartography, "Guimerà R, Amaral LAN (2005). Functional cartography of complex metabolic networks. Nature 433: "
            + "895–900. doi:10.1038/nature03288"),
        (Segregation, "Chan MY, Park DC, Savalia NK, Petersen SE, Wig GS (2014). Decreased segregation of brain systems across "
            + "the healthy adult lifespan. PNAS 111(46): E4997–E5006. doi:10.1073/pnas.1415122111"),
        (Leiden, "Traag VA, Waltman L, van Eck NJ (2019). From Louvain to Leiden: guaranteeing well-connected communities. "
            + "Scientific Reports 9: 5233. doi:10.1038/s41598-019-41695-z"),
        (Rewiring, "Maslov S, Sneppen K (2002). Specificity and stability in topology of protein networks. Science 296: "
            + "910–913. doi:10.1126/science.1065103"),
        (Curveball, "Carstens CJ, Berger A, Strona G (2018). A unifying framework for fast randomization of ecological networks "
            + "with fixed (node) degrees. MethodsX 5: 773–780. doi:10.1016/j.mex.2018.06.018"),
        (MixedModels, "Kuznetsova A, Brockhoff PB, Christensen RHB (2017). lmerTest package: tests in linear mixed effects "
            + "models. Journal of Statistical Software 82(13): 1–26. doi:10.18637/jss.v082.i13"),
        (FalseDiscovery, "Benjamini Y, Hochberg Y (1995). Controlling the false discovery rate: a practical and powerful "
            + "approach to multiple testing. Journal of the Royal Statistical Society B 57: 289–300. "
            + "doi:10.1111/j.2517-6161.1995.tb02031.x"),
        (Holm, "Holm S (1979). A simple sequentially rejective multiple test procedure. Scandinavian Journal of Statistics "
            + "6: 65–70."),
        (Permutations, "Freedman D, Lane D (1983). A nonstochastic interpretation of reported significance levels. Journal of "
            + "Business & Economic Statistics 1(4): 292–298. doi:10.1080/07350015.1983.10509354"),
        (MetaAnalysis, "Viechtbauer W (2010). Conducting meta-analyses in R with the metafor package. Journal of Statistical "
            + "Software 36(3): 1–48. doi:10.18637/jss.v036.i03"),
        (Components, "Zalesky A, Fornito A, Bullmore ET (2010). Network-based statistic: identifying differences in brain "
            + "networks. NeuroImage 53: 1197–1207. doi:10.1016/j.neuroimage.2010.06.041"),
        (Tfnbs, "Baggio HC, Abos A, Segura B, et al. (2018). Statistical inference in brain graphs using threshold-free "
            + "network-based statistics. Human Brain Mapping 39(6): 2289–2302. doi:10.1002/hbm.24007"),
        (ComBat, "Johnson WE, Li C, Rabinovic A (2007). Adjusting batch effects in microarray expression data using empirical "
            + "Bayes methods. Biostatistics 8(1): 118–127. doi:10.1093/biostatistics/kxj037"),
        (ComBatOnScans, "Fortin JP, Cullen N, Sheline YI, et al. (2018). Harmonization of cortical thickness measurements "
            + "across scanners and sites. NeuroImage 167: 104–120. doi:10.1016/j.neuroimage.2017.11.024"),
        (Sandwich, "Bell RM, McCaffrey DF (2002). Bias reduction in standard errors for linear regression with multi-stage "
            + "samples. Survey Methodology 28(2): 169–181."),
        (RobustTest, "Pustejovsky JE, Tipton E (2018). Small-sample methods for cluster-robust variance estimation and "
            + "hypothesis testing in fixed effects models. Journal of Business & Economic Statistics 36(4): 672–683. "
            + "doi:10.1080/07350015.2016.1247004"),
        (PooledError, "Knapp G, Hartung J (2003). Improved tests for a random effects meta-regression with a single covariate. "
            + "Statistics in Medicine 22(17): 2693–2710. doi:10.1002/sim.1482"),
        (SignFlips, "Winkler AM, Ridgway GR, Webster MA, Smith SM, Nichols TE (2014). Permutation inference for the general "
            + "linear model. NeuroImage 92: 381–397. doi:10.1016/j.neuroimage.2014.01.060"),
        (Shrinkage, "Ledoit O, Wolf M (2004). A well-conditioned estimator for large-dimensional covariance matrices. Journal "
            + "of Multivariate Analysis 88(2): 365–411. doi:10.1016/S0047-259X(03)00096-4"),
        (WeightedClustering, "Onnela JP, Saramäki J, Kertész J, Kaski K (2005). Intensity and coherence of motifs in weighted "
            + "complex networks. Physical Review E 71(6): 065103. doi:10.1103/PhysRevE.71.065103"),
        (RichClub, "Colizza V, Flammini A, Serrano MA, Vespignani A (2006). Detecting rich-club ordering in complex networks. "
            + "Nature Physics 2(2): 110–115. doi:10.1038/nphys209"),
        (Attack, "Schneider CM, Moreira AA, Andrade JS, Havlin S, Herrmann HJ (2011). Mitigation of malicious attacks on "
            + "networks. PNAS 108(10): 3838–3841. doi:10.1073/pnas.1009440108"),
        (WeakNetworks, "van den Heuvel MP, et al. (2017). Proportional thresholding in resting-state fMRI functional "
            + "connectivity networks and consequences for patient-control connectome studies: issues and recommendations. "
            + "NeuroImage 152: 437–449. doi:10.1016/j.neuroimage.2017.02.005"),
    ];

    /// <summary>Where a metric is defined. The review covers those that have no paper of their own here.</summary>
    public static string Of(string metric) => metric.Replace("normalized-", "", StringComparison.Ordinal) switch
    {
        "global-efficiency" or "local-efficiency" => Efficiency,
        "clustering" or "path-length" => Clustering,
        "small-worldness" => SmallWorldness,
        "participation" or "within-system-degree" => Cartography,
        "segregation" => Segregation,
        "rich-club" => RichClub,
        "attack-tolerance" => Attack,
        "weighted-clustering" => WeightedClustering,
        "eigenvector" or "largest-component" or "wiring-length" => "",
        _ => Measures,
    };

    public static IEnumerable<string> In(string text) =>
        Works.Where(work => text.Contains(work.Mark, StringComparison.Ordinal)).Select(work => work.Entry)
            .Order(StringComparer.OrdinalIgnoreCase);
}
