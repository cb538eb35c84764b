using System.Text.Json.Serialization;

namespace ActorCluster.Analysis;

/// <summary>A decision or a doubt, as a value that the reports put in words. Its name is stored, so it stays.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(OutcomeIsCovariate), nameof(OutcomeIsCovariate))]
[JsonDerivedType(typeof(TooManyLevels), nameof(TooManyLevels))]
[JsonDerivedType(typeof(NoCurves), nameof(NoCurves))]
[JsonDerivedType(typeof(CurveNotPermuted), nameof(CurveNotPermuted))]
[JsonDerivedType(typeof(GroupsAtOneSite), nameof(GroupsAtOneSite))]
[JsonDerivedType(typeof(EdgesSkipped), nameof(EdgesSkipped))]
[JsonDerivedType(typeof(AbsentEdgesAreZero), nameof(AbsentEdgesAreZero))]
[JsonDerivedType(typeof(EdgesSingular), nameof(EdgesSingular))]
[JsonDerivedType(typeof(SinglePrecision), nameof(SinglePrecision))]
[JsonDerivedType(typeof(NoMeanNetwork), nameof(NoMeanNetwork))]
[JsonDerivedType(typeof(LargeMonteCarloError), nameof(LargeMonteCarloError))]
[JsonDerivedType(typeof(TiesDiffer), nameof(TiesDiffer))]
[JsonDerivedType(typeof(PriorMixesStrength), nameof(PriorMixesStrength))]
[JsonDerivedType(typeof(PartOfStudy), nameof(PartOfStudy))]
[JsonDerivedType(typeof(NetworksFailed), nameof(NetworksFailed))]
[JsonDerivedType(typeof(ColumnsUnchecked), nameof(ColumnsUnchecked))]
[JsonDerivedType(typeof(OutcomeSkipped), nameof(OutcomeSkipped))]
[JsonDerivedType(typeof(FewArrangements), nameof(FewArrangements))]
[JsonDerivedType(typeof(RowsWithoutSite), nameof(RowsWithoutSite))]
[JsonDerivedType(typeof(ConstantAtSite), nameof(ConstantAtSite))]
[JsonDerivedType(typeof(SiteSkipped), nameof(SiteSkipped))]
[JsonDerivedType(typeof(NothingPooled), nameof(NothingPooled))]
[JsonDerivedType(typeof(OutcomesWithheld), nameof(OutcomesWithheld))]
[JsonDerivedType(typeof(SameSite), nameof(SameSite))]
[JsonDerivedType(typeof(InfiniteValues), nameof(InfiniteValues))]
[JsonDerivedType(typeof(EdgesUnfitted), nameof(EdgesUnfitted))]
[JsonDerivedType(typeof(EdgesUnconverged), nameof(EdgesUnconverged))]
[JsonDerivedType(typeof(EdgesUnpermuted), nameof(EdgesUnpermuted))]
[JsonDerivedType(typeof(EdgesWithheld), nameof(EdgesWithheld))]
[JsonDerivedType(typeof(NumbersCentred), nameof(NumbersCentred))]
[JsonDerivedType(typeof(JoinedLevel), nameof(JoinedLevel))]
[JsonDerivedType(typeof(WaivedCheck), nameof(WaivedCheck))]
[JsonDerivedType(typeof(NoRobustTest), nameof(NoRobustTest))]
[JsonDerivedType(typeof(SiteWithoutEqualNoise), nameof(SiteWithoutEqualNoise))]
[JsonDerivedType(typeof(EdgesUnchecked), nameof(EdgesUnchecked))]
[JsonDerivedType(typeof(PathsInPieces), nameof(PathsInPieces))]
public abstract record Remark;

/// <summary>Something that was chosen or left out, and does not weaken the result.</summary>
public abstract record Decision : Remark;

/// <summary>Something that a reader should weigh beside the result.</summary>
public abstract record Doubt : Remark;

public sealed record OutcomeIsCovariate(OutcomeKey Outcome, string Column) : Decision;

public sealed record TooManyLevels(string Term) : Decision;

public sealed record NoCurves : Decision;

public sealed record CurveNotPermuted(string Metric, ImmutableArray<decimal> Costs) : Decision;

public sealed record GroupsAtOneSite(string Grouping) : Decision;

/// <param name="MinPresence">Null if they are equally present in every network.</param>
public sealed record EdgesSkipped(int Count, int Pairs, decimal? MinPresence) : Decision;

public sealed record AbsentEdgesAreZero : Decision;

public sealed record EdgesSingular(int Count) : Decision;

public sealed record SinglePrecision : Decision;

public sealed record NoMeanNetwork(string Term) : Decision;

public sealed record LargeMonteCarloError(ImmutableArray<SampledOutcome> Outcomes) : Doubt;

/// <param name="Shares">Of tied edges, in each level of the term. Empty for a number.</param>
public sealed record TiesDiffer(string Term, ImmutableArray<double> Shares) : Doubt;

public sealed record PriorMixesStrength : Doubt;

public sealed record PartOfStudy(string Part) : Doubt;

public sealed record NetworksFailed(int Count) : Doubt;

public sealed record ColumnsUnchecked : Doubt;

public sealed record OutcomeSkipped(OutcomeKey Outcome, string Reason) : Doubt;

public sealed record FewArrangements(double Count, string Scheme) : Doubt;

public sealed record RowsWithoutSite(int Count) : Doubt;

/// <param name="Interacts">With the term of interest.</param>
public sealed record ConstantAtSite(string Site, string Column, string Value, bool Interacts) : Doubt;

/// <param name="Outcome">Null if it can fit none.</param>
public sealed record SiteSkipped(string Site, OutcomeKey? Outcome, string Reason) : Doubt;

public sealed record NothingPooled : Doubt;

public sealed record OutcomesWithheld(string Site, int Count) : Doubt;

public sealed record SameSite(string Site, ImmutableArray<string> Exports) : Doubt;

public sealed record InfiniteValues(long Count) : Doubt;

public sealed record EdgesUnfitted(int Count, string FirstA, string FirstB, string Reason) : Doubt;

public sealed record EdgesUnconverged(int Count) : Doubt;

public sealed record EdgesUnpermuted(int Count) : Doubt;

public sealed record EdgesWithheld(int Count) : Doubt;

/// <param name="AreOld">Some site's sums come from an earlier release. Otherwise the model is too large.</param>
public sealed record NoRobustTest(bool AreOld) : Doubt;

public sealed record SiteWithoutEqualNoise(string Site) : Doubt;

/// <summary>Their robust test of the term of interest had too few degrees of freedom to be used.</summary>
public sealed record EdgesUnchecked(int Count) : Doubt;

/// <summary>A path length left out the pairs with no path, since some graphs of its domain are in pieces.</summary>
public sealed record PathsInPieces(OutcomeKey Outcome, double MeanConnectedCost) : Doubt;

/// <summary>A sampled outcome's Monte Carlo error, beside its spread between networks.</summary>
public sealed record SampledOutcome(OutcomeKey Outcome, double Se, double Sd);
