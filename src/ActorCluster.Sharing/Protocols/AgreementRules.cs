using ActorCluster.Statistics;

namespace ActorCluster.Sharing;

/// <summary>How a site follows a protocol's model.</summary>
public static class AgreementRules
{
    extension(Agreement agreement)
    {
        /// <summary>A command's options over a protocol's. Filters and missing codes add up; the rest overrides.</summary>
        /// <param name="own">Its formula may be empty, to take the protocol's.</param>
        /// <returns>Null if neither has any.</returns>
        /// <exception cref="InputException">There are options, but no formula.</exception>
        public static ModelOptions? Follow(Agreement? shared, ModelOptions? own)
        {
            if (shared?.Model is { } agreed)
            {
                return Overlay(Overlay(agreed, shared.Own), own) with { IsShared = true };
            }

            if (own is { Model: "" })
            {
                throw new InputException(
                    "No model is given, and no protocol names one. Give one with --model, such as \"condition + (1|subject)\".");
            }

            return own;
        }

        /// <summary>The columns of a model, of its filters and of its sites.</summary>
        /// <exception cref="ModelException">The model or a filter cannot be read.</exception>
        public static IEnumerable<string> ColumnsOf(ModelOptions model) =>
            Formula.Parse(model.Model).Columns.Concat(RowFilter.Columns(model.Where))
                .Append(model.Site).OfType<string>().Distinct();

        /// <summary>Holds a site's covariates against the model, without fitting it. Returns what is only doubtful.</summary>
        /// <exception cref="InputException">It lists each lacking column and each level that is spelt otherwise.</exception>
        public List<string> Check(Study study)
        {
            if (Agreement.Follow(agreement, null) is not { } model)
            {
                return [];
            }

            var table = CovariateTable.Of(study, NetworkRow.Of(study), model);
            var data = table.Frame;
            var formula = Formula.Parse(model.Model);
            List<string> problems = [], warnings = [];
            problems.AddRange(RowFilter.Columns(agreement.Model!.Where).Where(table.NamesSubjects).Select(
                column => $"The protocol's filter picks subjects by '{column}', which only the site itself may. Do not run it."));
            foreach (string name in Agreement.ColumnsOf(model).Where(name => name != CovariateTable.WeightedEfficiencyColumn))
            {
                try
                {
                    var agreed = agreement.Columns.FirstOrDefault(column => column.Name == name);
                    CheckLevels(data[name], agreed, formula, formula.FindTerm(model.Term), problems, warnings);
                }
                catch (ModelException error)
                {
                    problems.Add($"The protocol's model needs '{name}'. {error.Message}");
                }
            }

            if (problems.Count > 0)
            {
                throw new InputException(problems);
            }

            return warnings;
        }

        /// <summary>Why the site's sums would not leave, so that it knows before it computes. Null if they would.</summary>
        public string? CheckSums(Study study)
        {
            if (Agreement.Follow(agreement, null) is not { } model)
            {
                return null;
            }

            try
            {
                var rows = new SiteRows(study, NetworkRow.Of(study), model);
                Disclosure.Of(null, agreement.MinCell).Clear(rows, new SumsModel(model).Formula, earlier: []);
                return null;
            }
            catch (ModelException error)
            {
                return $"As things stand, 'export --sums' would be refused. {error.Message}";
            }
        }
    }

    private static void CheckLevels(
        DataColumn column, CoveredColumn? agreed, Formula formula, string term, List<string> problems, List<string> warnings)
    {
        if (agreed is null)
        {
            return;
        }

        var own = Enumerable.Range(0, column.Rows).Select(column.TextAt).OfType<string>().Distinct().ToList();
        if (agreed.IsNumeric != column.IsNumeric && own.Count > 0 && formula.ColumnsByKind.Contains(column.Name))
        {
            problems.Add(agreed.IsNumeric
                ? $"'{column.Name}' holds numbers in the protocol, but text here, such as "
                    + $"{Wording.Quote(own.First(cell => !DataColumn.FromText("", [cell]).IsNumeric))}. If that marks a missing "
                    + "value, name it in --na. If not, use the other sites' codes."
                : $"'{column.Name}' holds only numbers here, but text in the protocol: {Wording.List(agreed.Levels)}. "
                    + "Use the same words.");
            return;
        }

        if (column.IsNumeric || agreed.Levels.IsEmpty)
        {
            return;
        }

        var spellings = agreed.Levels.ToLookup(CellText.Fold);
        var unknown = own.Except(agreed.Levels).ToLookup(level => spellings.Contains(CellText.Fold(level)));
        problems.AddRange(unknown[true].Select(level =>
            $"In '{column.Name}', this site writes {Wording.Quote(level)} where the protocol has "
            + $"{Wording.Quote(spellings[CellText.Fold(level)].First())}. Spell it so, or they would count as two levels."));
        if (unknown[false].Any() && !formula.GroupingColumns.Contains(column.Name))
        {
            bool sharesNone = own.Count > 1 && unknown[false].Count() == own.Count
                && formula.ColumnsOf(term).Contains(column.Name);
            (sharesNone ? problems : warnings).Add(
                $"In '{column.Name}', this site has {Wording.List(unknown[false].Select(Wording.Quote))}, and the protocol "
                + $"lists only {Wording.List(agreed.Levels.Select(Wording.Quote))}. If they mean the same, use its words.");
        }
    }

    private static ModelOptions Overlay(ModelOptions under, ModelOptions? over)
    {
        if (over is null)
        {
            return under;
        }

        string text = over.Model.Length > 0 ? over.Model : under.Model;
        var formula = Formula.Parse(text);
        var references = under.References.Where(pair => formula.Columns.Contains(pair.Key))
            .ToImmutableSortedDictionary(StringComparer.Ordinal).SetItems(over.References);
        bool keepsTerm = under.Term is not null && formula.Terms.Contains(Formula.Parse(under.Model).FindTerm(under.Term));
        var own = Plan.Default with { Model = over };
        var unset = PlanOptions.Modelling.Concat(PlanOptions.Comparing).Where(option => !option.IsSetIn(own));
        return own.Taking(unset, Plan.Default with { Model = under }).Model! with
        {
            Model = text,
            Term = over.Term ?? (keepsTerm ? under.Term : null),
            References = references,
            AsWritten = under.AsWritten | over.AsWritten,
            Where = [.. under.Where.Union(over.Where)],
            Na = [.. under.Na.Union(over.Na)],
        };
    }
}
