% Two guests were seen. Without unique names, nothing says that they are two people.
#semantics classical.
#closed person/1.
person(1..2).
#predicate guest(person).
#function butler: person.
#function gardener: person.
#circ[guest(butler) & guest(gardener); guest/1].
#show guest/1. #show butler/0. #show gardener/0.

%! query --goal 'butler != gardener' => NOT ENTAILED
%! query --goal '![X]:(guest(X) -> X = butler | X = gardener)' => ENTAILED
