using System.Collections.Concurrent;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Registers.Generator.Analyzers.Tracing;

/// <summary>Finds where a field or a property is used. It goes by names first, so that only the members that mention one are bound.</summary>
internal sealed class Mentions(ProjectCode project, Compilation compilation)
{
    private readonly ConcurrentDictionary<ISymbol, ILookup<string, IdentifierNameSyntax>> _names = new(SymbolEqualityComparer.Default);

    /// <summary>What is stored in a member, by its initializer and anywhere else. An entry is null for a change that is no plain assignment.</summary>
    public IOperation?[] ValuesStoredIn(ISymbol member)
    {
        bool isLocal = member is IFieldSymbol { IsReadOnly: true } or IPropertySymbol { SetMethod: null };
        return
        [
            .. InitializerOf(member) is { } initial ? [initial] : Array.Empty<IOperation>(),
            .. from use in Uses(member, isLocal, MayBeWritten)
            where Variables.IsWritten(use)
            select (use.Parent as ISimpleAssignmentOperation)?.Value,
        ];
    }

    public IOperation? InitializerOf(ISymbol member) =>
        member.DeclaringSyntaxReferences is [var reference]
        && reference.GetSyntax() is var declaration
        && ((declaration as VariableDeclaratorSyntax)?.Initializer ?? (declaration as PropertyDeclarationSyntax)?.Initializer) is { } clause
            ? (project.OperationOf(clause) as ISymbolInitializerOperation)?.Value
            : null;

    /// <summary>Whether no code, in this project or another, can change the elements of the array in a member.</summary>
    public bool IsOnlyRead(ISymbol member) =>
        !IsVisibleOutside(member) && Uses(member, isLocal: false, _ => true).All(use => OnlyReads(use, depth: 3));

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
                && code.Variables.ReferencesTo(helper.Parameters[parameter.Ordinal]).All(inner => OnlyReads(inner, depth - 1))
        );

    /// <param name="member">A field, a property, or the parameter of a primary constructor.</param>
    /// <param name="isLocal">Whether the uses that matter are all in its own type, whoever can see it.</param>
    /// <param name="matters">Picks those that are worth binding.</param>
    private IEnumerable<IOperation> Uses(ISymbol member, bool isLocal, Func<ExpressionSyntax, bool> matters)
    {
        ISymbol scope =
            isLocal || member.DeclaredAccessibility is Accessibility.Private or Accessibility.NotApplicable
                ? member.ContainingType
                : compilation.Assembly;
        return from name in _names.GetOrAdd(scope, NamesIn)[member.Name]
               let use = name.Parent is MemberAccessExpressionSyntax access && access.Name == name
                   ? access
                   : name.Parent as MemberBindingExpressionSyntax ?? (ExpressionSyntax)name
               where matters(use)
               let operation = project.OperationOf(use)
               where operation is not null && SymbolEqualityComparer.Default.Equals(Variables.SymbolOf(operation)?.OriginalDefinition, member)
               select operation;
    }

    private ILookup<string, IdentifierNameSyntax> NamesIn(ISymbol scope) =>
        (
            scope is IAssemblySymbol
                ? compilation.SyntaxTrees.Select(tree => tree.GetRoot())
                : scope.DeclaringSyntaxReferences.Select(reference => reference.GetSyntax())
        )
            .SelectMany(root => root.DescendantNodes().OfType<IdentifierNameSyntax>())
            .ToLookup(name => name.Identifier.ValueText);
}
