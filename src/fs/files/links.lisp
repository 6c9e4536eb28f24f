;;; -*- Mode: Lisp; Package: FS; Base: 10 -*-

;;; Links. A link is an empty file whose :LINK-TO property names another.

(defun create-link (link-name link-to &key ((:error error-p) t))
  "Make LINK-NAME a name that leads to the file LINK-TO, which need not exist yet."
  (let ((link (merge-pathname-defaults link-name)))
    (send link :create-link (merge-pathnames link-to (send link :new-version :newest)) :error error-p)))

(defmethod (lm-pathname :create-link) (target &key ((:error error-p) t))
  (returning-file-errors-unless error-p
    (car (entry-plist (access-file self :create-link #'%create-file (%encode-text "")
                                   (list :author user-id :link-to (send target :readable-string)))))))

(defun follow-links (pathname operation function &optional links)
  "The values of FUNCTION for the file that PATHNAME leads to. The first is the directory list element of its argument."
  (let* ((results (multiple-value-list (funcall function pathname)))
         (plist (car results))
         (target (and (get plist :link-to) (parse-pathname (get plist :link-to)))))
    (cond ((null target) (values-list results))
          ((memq (car plist) links)
           (file-failure 'circular-link (car plist) operation "The link ~A leads back to itself." (car plist)))
          ((errorp (send target :properties nil))
           (file-failure 'link-target-not-found (car plist) operation "~A is a link to ~A, which does not exist."
                         (car plist) target))
          (t (follow-links target operation function (cons (car plist) links))))))

(defun target-file-plist (pathname operation &optional deleted-ok)
  "The directory list element for the file that PATHNAME leads to."
  (follow-links pathname operation #'(lambda (each) (find-file-plist each operation deleted-ok))))
