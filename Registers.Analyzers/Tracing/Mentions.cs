using System.Collections.Concurrent;
using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Registers.Analyzers.Tracing;

/// <summary>Finds where a field or a property is used. It goes by names first, so that only the members that mention one are bound.</summary>
internal sealed class Mentions(ProjectCode project, Compilation compilation)
{
    private readonly ConcurrentDictionary<ISymbol, ILookup<string, IdentifierNameSyntax>> _names = new(SymbolEqualityComparer.Default);

    private readonly ConcurrentDictionary<ISymbol, IOperation> _initial = new(SymbolEqualityComparer.Default);

    /// <summary>What is stored in a member, by its initializer and anywhere else. An entry is null for a change that is no plain assignment.</summary>
    public IOperation?[] ValuesStoredIn(ISymbol member)
    {
        // A record's constructor stores in its positional properties, with no assignment to see.
        if (member is IPropertySymbol { DeclaringSyntaxReferences: [var declaration] } && declaration.GetSyntax() is ParameterSyntax)
        {
            return [null];
        }

        bool isReadOnly = member is IFieldSymbol { IsReadOnly: true } or IPropertySymbol { SetMethod: null };
        return
        [
            .. InitializerOf(member) is { } initial ? [initial] : Array.Empty<IOperation>(),
            .. from use in Uses(member, isReadOnly ? NamesInConstruction(member) : NamesOf(member), MayBeWritten)
            where Variables.IsWritten(use)
            select ValueAssignedTo(use),
        ];
    }

    /// <summary>Keeps an initializer that the compiler has bound.</summary>
    public void Keep(ISymbol member, ISymbolInitializerOperation initializer) => _initial[member] = initializer.Value;

    private IOperation? InitializerOf(ISymbol member) =>
        _initial.TryGetValue(member, out IOperation? kept) ? kept
        : member.DeclaringSyntaxReferences is [var reference]
        && reference.GetSyntax() is var declaration
        && ((declaration as VariableDeclaratorSyntax)?.Initializer ?? (declaration as PropertyDeclarationSyntax)?.Initializer) is { } clause
            ? (project.OperationOf(clause) as ISymbolInitializerOperation)?.Value
        : null;

    /// <summary>Whether no code, in this project or another, can change the elements of the array in a member.</summary>
    public bool IsOnlyRead(ISymbol member) =>
        !IsVisibleOutside(member)
        && !MayImplementInterface(member)
        && Uses(member, NamesOf(member), _ => true).All(use => OnlyReads(use, depth: 3));

    /// <summary>The arguments of each call of a private constructor: by <c>new</c>, by <c>this</c>, or by a nested type's <c>base</c>.</summary>
    public IEnumerable<ImmutableArray<IArgumentOperation>> CallsOf(IMethodSymbol constructor) =>
        constructor
            .ContainingType.DeclaringSyntaxReferences.SelectMany(reference => reference.GetSyntax().DescendantNodes())
            .Where(node => node is BaseObjectCreationExpressionSyntax or ConstructorInitializerSyntax or PrimaryConstructorBaseTypeSyntax)
            .Select(node => Arguments.OfCall(project.OperationOf(node), constructor))
            .Where(arguments => !arguments.IsDefault);

    private static bool MayImplementInterface(ISymbol member) =>
        member is IPropertySymbol { IsStatic: false } property
        && (property.DeclaredAccessibility == Accessibility.Public || !property.ExplicitInterfaceImplementations.IsEmpty);

    private static IOperation? ValueAssignedTo(IOperation use) =>
        use.Parent switch
        {
            ISimpleAssignmentOperation assignment => assignment.Value,
            ITupleOperation { Parent: IDeconstructionAssignmentOperation { Value: var value } } targets
                when ((value as IConversionOperation)?.Operand ?? value) is ITupleOperation values => values.Elements.ElementAtOrDefault(
                targets.Elements.IndexOf(use)
            ),
            _ => null,
        };

    private static bool MayBeWritten(ExpressionSyntax use) =>
        use.Parent switch
        {
            AssignmentExpressionSyntax assignment => assignment.Left == use,
            ArgumentSyntax argument => !argument.RefKindKeyword.IsKind(SyntaxKind.None) || argument.Parent is TupleExpressionSyntax,
            var parent => parent
                is RefExpressionSyntax
                    or PrefixUnaryExpressionSyntax
                    or PostfixUnaryExpressionSyntax
                    or ParenthesizedExpressionSyntax,
        };

    private bool IsVisibleOutside(ISymbol? symbol) =>
        symbol is null
        || symbol.DeclaredAccessibility switch
        {
            Accessibility.Private => false,
            Accessibility.Internal or Accessibility.ProtectedAndInternal => compilation
                .Assembly.GetAttributes()
                .Any(attribute => attribute.AttributeClass?.Name == "InternalsVisibleToAttribute")
                && IsVisibleOutside(symbol.ContainingType),
            _ => IsVisibleOutside(symbol.ContainingType),
        };

    private bool OnlyReads(IOperation use, int depth) =>
        BufferUse.OnlyReads(
            use,
            (call, parameter) =>
                depth > 0
                && project.HelperFor(call.TargetMethod, call.IsVirtual ? Value.Unknown : null, isInHelper: true)
                    is { Owner: IMethodSymbol helper } code
                && code.Variables.Of(helper.Parameters[parameter.Ordinal]).References.All(inner => OnlyReads(inner, depth - 1))
        );

    /// <param name="member">A field, a property, or the parameter of a primary constructor.</param>
    /// <param name="names">Where its name stands.</param>
    /// <param name="matters">Picks those that are worth binding.</param>
    private IEnumerable<IOperation> Uses(ISymbol member, IEnumerable<IdentifierNameSyntax> names, Func<ExpressionSyntax, bool> matters) =>
        names
            .Select(WholeUse)
            .Where(matters)
            .Select(project.OperationOf)
            .Where(use =>
                Variables.SymbolOf(use)?.OriginalDefinition is { } named
                && (
                    SymbolEqualityComparer.Default.Equals(named, member)
                    || (named.ContainingType?.TypeKind == TypeKind.Interface && MayImplementInterface(member))
                )
            )!;

    private static ExpressionSyntax WholeUse(IdentifierNameSyntax name) =>
        name.Parent switch
        {
            MemberAccessExpressionSyntax access when access.Name == name => access,
            MemberBindingExpressionSyntax binding => binding,
            _ => name,
        };

    /// <summary>What is read-only is stored only by its own type: in a constructor, an <c>init</c> accessor, or the initializer of something static.</summary>
    private static IEnumerable<IdentifierNameSyntax> NamesInConstruction(ISymbol member)
    {
        foreach (SyntaxReference reference in member.ContainingType.DeclaringSyntaxReferences)
        {
            foreach (MemberDeclarationSyntax part in (reference.GetSyntax() as TypeDeclarationSyntax)?.Members ?? default)
            {
                bool mayStore = part switch
                {
                    ConstructorDeclarationSyntax => true,
                    BaseMethodDeclarationSyntax => false,
                    BasePropertyDeclarationSyntax { AccessorList.Accessors: var accessors } when !member.IsStatic => accessors.Any(
                        accessor => accessor.Body is not null || accessor.ExpressionBody is not null
                    ),
                    _ => member.IsStatic,
                };
                foreach (IdentifierNameSyntax name in mayStore ? part.DescendantNodes().OfType<IdentifierNameSyntax>() : [])
                {
                    if (name.Identifier.ValueText == member.Name)
                    {
                        yield return name;
                    }
                }
            }
        }
    }

    private IEnumerable<IdentifierNameSyntax> NamesOf(ISymbol member) =>
        _names.GetOrAdd(
            member.DeclaredAccessibility is Accessibility.Private or Accessibility.NotApplicable
                ? member.ContainingType
                : compilation.Assembly,
            NamesIn
        )[member.Name];

    private ILookup<string, IdentifierNameSyntax> NamesIn(ISymbol scope) =>
        (
            scope is IAssemblySymbol
                ? compilation.SyntaxTrees.Select(tree => tree.GetRoot())
                : scope.DeclaringSyntaxReferences.Select(reference => reference.GetSyntax())
        )
            .SelectMany(root => root.DescendantNodes().OfType<IdentifierNameSyntax>())
            .ToLookup(name => name.Identifier.ValueText);
}
