;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Building a definition with the mouse. Each click inserts Lisp text in an editor, where it can be changed by hand.

(defvar *definition-comtab* (make-comtab :parent *standard-comtab*) "The keys for editing a filter or a universe.")

(defconst *definition-control-items*
          '(("Sample" :value :sample :documentation "List the messages that the definition so far would choose.")
            ("Done" :value :done :documentation "Make the definition.")
            ("Abort" :value :abort :documentation "Define nothing."))
  "The second row of a definition frame.")

(defflavor definition-frame () (tv:constraint-frame-with-shared-io-buffer)
  (:required-methods :template :offer-choices :form-for :sample)
  (:default-init-plist
    :constraints '((:main (whole)
                          ((whole :horizontal (:even) (menus text)
                                  ((menus :vertical (0.5) (operators controls primitives lists)
                                          ((operators :ask :pane-size) (controls :ask :pane-size)
                                           (primitives :ask :pane-size))
                                          ((lists :horizontal (:even) (left-list right-list)
                                                  ((left-list :even) (right-list :even))))))
                                  ((text :vertical (:even) (name editor)
                                         ((name :ask :pane-size))
                                         ((editor :even)))))))))
  (:documentation "Menus on the left, and on the right a name above the text of a definition."))

(defun definition-panes (operators primitives left-label right-label)
  "The panes of a definition frame. OPERATORS are symbols, and PRIMITIVES are menu items."
  `((operators zmail-choice-menu :columns 4
               :item-list (,@(loop for operator in operators
                                   collect `(,(string-capitalize (string operator)) :value (:open ,operator)
                                             :documentation "Apply this to what you choose next, until Close."))
                           ("Close" :value :close :documentation "Finish the innermost combination.")))
    (controls zmail-choice-menu :columns 3 :item-list ,*definition-control-items*)
    (primitives zmail-choice-menu :columns 2 :item-list ,primitives)
    (left-list zmail-choice-menu :columns 1 :label ,left-label)
    (right-list zmail-choice-menu :columns 1 :label ,right-label)
    (name zmail-choice-menu :columns 1 :item-list (""))
    (editor editor-window :label nil)))

(defmacro with-definition-syntax (&body body)
  `(let ((*package* (find-package "ZWEI"))
         (*read-base* 10) (*print-base* 10) (*print-case* :downcase) (*print-pretty* t)
         (*print-length* nil) (*print-level* nil))
     . ,body))

;;; The text

(defun insert-in-definition (text)
  "Insert TEXT at point, as the next element of the list there."
  (let ((so-far (string-interval (or (forward-up-list (point) -1) (barf "Point is outside the definition.")) (point))))
    (when (loop for start in '("(not " "(:not ") thereis (eql 0 (string-search start so-far)))
      (barf "Not takes just one. Click on Close first."))
    (insert-moving (point) (if (string-search-set *whitespace-chars* so-far) #\return #\space))
    (insert-moving (point) text)
    (indent-lisp-lines (first-bp) (last-bp))))

(defun definition-name-bounds ()
  (let ((end (or (forward-sexp (or (forward-down-list (first-bp)) (first-bp)) 2) (barf "The definition has no name."))))
    (values (forward-sexp end -1) end)))

(defun read-definition ()
  "The form in the editor. Its name is the user's own symbol, whatever package the rest is read in."
  (let ((form (with-definition-syntax (parse-expression (send *interval* :string)))))
    (unless (and (listp form) (memq (first form) '(define-filter define-universe)) (second form) (symbolp (second form))
                 (listp (cddr form)) (listp (cdddr form)))
      (barf "This is not a whole definition."))
    (list* (first form) (intern (string (second form)) "USER") (cddr form))))

;;; Clicks

(defmethod (definition-frame :show-name) (name)
  (send self :send-pane 'name :set-item-list
        `((,(string-capitalize (string name)) :value :name :documentation "Give the definition another name."))))

(defmethod (definition-frame :rename) ()
  (let ((name (string-subst-char #/- #\space (string-trim *blanks* (typein-line-readline "Name:")))))
    (and (blank-string-p name) (barf))
    (multiple-value-call #'replace-interval (definition-name-bounds)
                         (with-definition-syntax (prin1-to-string (intern (string-upcase name) "ZWEI"))))
    (send self :show-name name)))

(defmethod (definition-frame :show-sample) ()
  (let ((msgs (send self :sample (read-definition))))
    (send *editor* :show-mode-pane (send *editor* :pane-name self) (or *filter-summary-window-fraction* 0.3))
    (send *editor* :send-pane 'summary :show-listing msgs)
    (typein-line "~D message~:P." (length msgs))))

(defmethod (definition-frame :obey) (choice)
  "Does what the menu item whose value is CHOICE stands for."
  (selectq (if (listp choice) (first choice) choice)
    (:open (insert-in-definition (with-definition-syntax (format nil "(~S)" (second choice))))
           (move-bp (point) (forward-char (point) -1)))
    ;; The outer two lists are the definition itself, and the combination of everything in it.
    (:close (move-bp (point) (if (forward-up-list (point) 3) (forward-up-list (point)) (barf "Nothing is open."))))
    (:name (send self :rename))
    (:sample (send self :show-sample))
    (:done (com-finish-definition))
    (:abort (com-abort-definition))
    (otherwise (let ((form (send self :form-for choice)))
                 (insert-in-definition (with-definition-syntax (prin1-to-string form)))))))

(defcom com-finish-definition "Makes the definition that is in the editor." ()
  (throw 'exit-recursive-edit (eval (read-definition))))

(defcom com-abort-definition "Leaves without defining anything." ()
  (throw 'exit-recursive-edit nil))

(set-comtab *definition-comtab* '("End" com-finish-definition "Abort" com-abort-definition))

(defun unused-definition-name ()
  (loop for count from 1
        as name = (format nil "NONAME-~D" count)
        unless (mem #'string-equal name (append *filter-list* *universe-list*)) return name))

(defun define-by-mouse (flavor)
  "Let the user build a definition in a frame of FLAVOR. Returns its name, and barfs if it is aborted."
  (let* ((frame (send *editor* :find-pane flavor flavor))
         (window (send frame :get-pane 'editor))
         (name (unused-definition-name))
         (*menu-comtab* *definition-comtab*))
    (send window :set-interval (make-interval (send frame :template name)))
    (set-major-mode 'lisp-mode (window-interval window))
    (move-bp (window-point window) (forward-char (last-bp (window-interval window)) -2))
    (unwind-protect
        (keeping-configuration
          (send *editor* :show-mode-pane flavor *filter-summary-window-fraction* window)
          (send frame :show-name name)
          (send frame :offer-choices)
          (or (recursive-edit :comtab *definition-comtab*
                              :mode-line-list '("ZMAIL Click to build the definition, or edit its text."))
              (barf)))
      (send *editor* :send-pane 'summary :show-listing :none))))

;;; Filters

(defflavor zmail-filter-frame () (definition-frame)
  (:default-init-plist
    :panes (definition-panes '(and or not) (append (attribute-predicate-items) *asking-predicate-items*)
                             "Keywords" "Filters"))
  (:documentation "The frame in which a filter is defined."))

(defmethod (zmail-filter-frame :template) (name)
  (format nil "(define-filter ~(~A~) (msg)~%  (and))" name))

(defmethod (zmail-filter-frame :offer-choices) ()
  (send self :send-pane 'left-list :set-item-list (keyword-predicate-items))
  (send self :send-pane 'right-list :set-item-list (filter-predicate-items)))

(defmethod (zmail-filter-frame :form-for) (choice)
  (ask-for-predicate choice))

(defmethod (zmail-filter-frame :sample) (definition)
  (msgs-fitting `((lambda . ,(cddr definition)) msg) :selected-buffer))

(defun define-filter-by-mouse ()
  "Let the user define a filter, and return its name."
  (define-by-mouse 'zmail-filter-frame))

;;; Universes

(defflavor zmail-universe-frame () (definition-frame)
  (:default-init-plist
    :panes (definition-panes '(:union :intersection :not) (built-in-universe-items) "Universes" "Buffers"))
  (:documentation "The frame in which a universe is defined."))

(defmethod (zmail-universe-frame :template) (name)
  (format nil "(define-universe ~(~A~) ()~%  (:union))" name))

(defmethod (zmail-universe-frame :offer-choices) ()
  (send self :send-pane 'left-list :set-item-list (alternative-items *universe-list*))
  (send self :send-pane 'right-list :set-item-list (buffer-universe-items)))

(defmethod (zmail-universe-frame :form-for) (choice)
  choice)

(defmethod (zmail-universe-frame :sample) (definition)
  (universe-msgs (fourth definition)))

(defun define-universe-by-mouse ()
  "Let the user define a universe, and return its name."
  (define-by-mouse 'zmail-universe-frame))
